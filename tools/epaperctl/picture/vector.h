/* SPDX-License-Identifier: GPL-2.0-only */
/* Arithmetic on the three coordinates of a color. */
#ifndef EPAPERCTL_VECTOR_H
#define EPAPERCTL_VECTOR_H

/* Mostly linear red, green and blue. */
struct vector {
	float x, y, z;
};

static inline struct vector vector(float x, float y, float z)
{
	return (struct vector) { x, y, z };
}

static inline struct vector plus(struct vector a, struct vector b)
{
	return vector(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline struct vector minus(struct vector a, struct vector b)
{
	return vector(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline struct vector times(float factor, struct vector a)
{
	return vector(factor * a.x, factor * a.y, factor * a.z);
}

static inline void add_share(struct vector *sum, float share, struct vector a)
{
	*sum = plus(*sum, times(share, a));
}

/* The point that lies @share of the way from @a to @b. */
static inline struct vector between(struct vector a, struct vector b, float share)
{
	return plus(a, times(share, minus(b, a)));
}

static inline float dot(struct vector a, struct vector b)
{
	return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline struct vector cross(struct vector a, struct vector b)
{
	return vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

#endif
