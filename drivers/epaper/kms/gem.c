// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: buffers that a GPU renders into
 *
 * Our buffers are cached, because the CPU reads every pixel of them. Mesa has a
 * GPU render into the display's buffers, and neither drm_gem_map_dma_buf() nor
 * drm_gem_fb_begin_cpu_access() does cache maintenance for a buffer that we
 * export. Without coherent DMA, dirty lines from clearing the pages could then
 * overwrite the GPU's work, and clean lines from the last frame could hide it.
 *
 * So a buffer that another device maps is flushed then, and before each reading.
 */

#include <linux/dma-mapping.h>
#include <linux/slab.h>

#include <drm/drm_gem_shmem_helper.h>

#include "internal.h"

struct epaper_gem {
	struct drm_gem_shmem_object shmem;	/* first, for drm_gem_shmem_free() */
	bool mapped_by_device;
};

static struct epaper_gem *to_epaper_gem(struct drm_gem_object *object)
{
	return container_of(object, struct epaper_gem, shmem.base);
}

/* Mapping writes dirty lines back and unmapping drops all lines. The pages must be pinned. */
static int flush_caches(struct drm_gem_object *object)
{
	struct sg_table *pages = drm_gem_shmem_object_get_sg_table(object);
	struct device *dev = object->dev->dev;
	int err;

	if (IS_ERR(pages))
		return PTR_ERR(pages);

	err = dma_map_sgtable(dev, pages, DMA_BIDIRECTIONAL, 0);
	if (!err)
		dma_unmap_sgtable(dev, pages, DMA_BIDIRECTIONAL, 0);

	sg_free_table(pages);
	kfree(pages);

	return err;
}

/* Let the CPU see what a device has written to a buffer of ours, which must be mapped. */
int epaper_gem_sync_for_cpu(struct drm_gem_object *object)
{
	return READ_ONCE(to_epaper_gem(object)->mapped_by_device) ? flush_caches(object) : 0;
}

/* DRM calls this when another device maps the buffer, and at no other time. */
static struct sg_table *get_sg_table(struct drm_gem_object *object)
{
	int err = flush_caches(object);

	if (err)
		return ERR_PTR(err);

	WRITE_ONCE(to_epaper_gem(object)->mapped_by_device, true);

	return drm_gem_shmem_object_get_sg_table(object);
}

static const struct drm_gem_object_funcs gem_funcs = {
	.get_sg_table = get_sg_table,
	.free = drm_gem_shmem_object_free,
	.mmap = drm_gem_shmem_object_mmap,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.vmap = drm_gem_shmem_object_vmap,
	.vunmap = drm_gem_shmem_object_vunmap,
	.print_info = drm_gem_shmem_object_print_info,
	.vm_ops = &drm_gem_shmem_vm_ops,
};

struct drm_gem_object *epaper_gem_create_object(struct drm_device *drm, size_t size)
{
	struct epaper_gem *gem = kzalloc(sizeof(*gem), GFP_KERNEL);

	if (!gem)
		return ERR_PTR(-ENOMEM);

	gem->shmem.base.funcs = &gem_funcs;

	return &gem->shmem.base;
}
