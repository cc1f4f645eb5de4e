# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for epaperctl(1).

# _epaperctl_values SETTING
_epaperctl_values() {
	case $1 in
	transition) echo auto quality quality-wbw quality-fast flashless flashless-inverted ;;
	hold | invert | console_invert | console_grays | partial_upload) echo 0 1 ;;
	border) echo white black red yellow green blue orange ;;
	at_shutdown) echo keep white ;;
	dither) echo auto none ordered ;;
	gray_levels) echo 2 4 16 ;;
	temperature_override) echo auto ;;
	esac
}

# _epaperctl_models PROGRAM
_epaperctl_models() {
	"$1" models | sed -n 's/^dtoverlay=epaper,\([^ ]*\).*/\1/p'
}

_epaperctl() {
	local current=${COMP_WORDS[COMP_CWORD]} option='' operands=() words='' files=false
	local recipes=false i
	local inks='black white red yellow green blue orange'
	local settings='transition hold min_interval_ms clean_after dither gray_levels invert border
		console_invert console_grays at_shutdown flash_life_days partial_upload
		temperature_override'

	# Bash makes three words of --option=value.
	for ((i = 1; i < COMP_CWORD; i++)); do
		case $option:${COMP_WORDS[i]} in
		?*:=) ;;
		?*:*) option='' ;;
		:-[jqhV] | :--json | :--quiet | :--help | :--version | :--preview | :--check | :--pixels | :--) ;;
		:--buttons | :--touch | :--dry-run | :--undo | :--shuffle | :--exact) ;;
		:-[a-z] | :--*) option=${COMP_WORDS[i]} ;;
		:-?*) ;;
		*) operands+=("${COMP_WORDS[i]}") ;;
		esac
		# What follows the name of another program is not ours.
		[[ ${operands[0]-}:${#operands[@]} != @(trace|run):2 ]] || break
	done
	[ "$current" != = ] || current=''

	case $option in
	-d | --device)
		words=$("$1" list 2>/dev/null | cut -d' ' -f1)
		[[ $current != /* ]] || files=true
		;;
	-s | --scale) words='fit fill center' ;;
	--dither) words='auto diffusion text ordered none' ;;
	-t | --transition) words=$(_epaperctl_values transition) ;;
	-m | --model)
		words=$(_epaperctl_models "$1")
		[ "${operands[0]-}" = run ] || recipes=true
		;;
	-r | --rotate) words='auto 0 90 180 270' ;;
	-f | --font) words='sans-serif serif monospace' ;;
	-o | --output | --palette) files=true ;;
	--purpose) words='console pictures python' ;;
	--root | --tree) files=true ;;
	--user) words=$(compgen -u) ;;
	--depth) words='1 2 4' ;;
	--align) words='left center right' ;;
	--ink | --background) words=$inks ;;
	?*) ;;
	*)
		case $current:${#operands[@]}:${operands[0]-} in
		*:2:trace | *:2:run) files=true ;;
		-*) words=$("$1" "${operands[@]:0:1}" --help | grep -oE -- '--[a-z-]+') ;;
		*:0: | *:1:help) words=$("$1" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p') ;;
		*:1:show | *:1:apply | *:1:adopt | *:[12]:convert | *:[12]:learn) files=true ;;
		*:1:trace | *:1:run) words=$(compgen -c -- "$current") ;;
		*:1:setup) words=$(_epaperctl_models "$1") ;;
		*:1:models) recipes=true ;;
		*:1:clear) words=$inks ;;
		*:1:console) words='on off' ;;
		*:1:set) words=$settings ;;
		*:2:set) words=$(_epaperctl_values "${operands[1]}") ;;
		*:1:get)
			words="$settings model firmware serial temperature available_transitions
				available_gray_levels available_borders inks vcom_microvolt fallbacks
				flash_endurance flash_pace_ms
				$(echo stats/{updates,flashless_updates,skipped,recalls} \
				stats/{bytes,retries,errors,last_update_ms,flash_writes_last_hour})"
			;;
		esac
		;;
	esac

	if $files; then
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -f -- "$current")
	elif $recipes; then
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(
			compgen -W "$words" -- "$current"
			compgen -o plusdirs -f -X '!*.recipe' -- "$current"
		)
	else
		mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
	fi
}

complete -F _epaperctl epaperctl
