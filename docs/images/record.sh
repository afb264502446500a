#!/usr/bin/env bash
# Records britain.gif from a real terminal. Needs Xvfb, xterm, xdotool, ImageMagick and the DejaVu fonts.
set -euo pipefail
cd "$(dirname "$0")/../.."
cargo build --release
frames=$(mktemp -d)
export DISPLAY=:77 LC_ALL=C.UTF-8 COLORTERM=truecolor
Xvfb "$DISPLAY" -screen 0 1400x900x24 &
trap 'kill 2>/dev/null $(jobs -p); rm -r "$frames"' EXIT
sleep 1
xterm -ti vt340 -xrm 'XTerm*numColorRegisters: 256' -fa 'DejaVu Sans Mono' -fs 11 -bg '#14171c' -fg '#e4e7ec' \
    -geometry 120x34+0+0 -e target/release/leash --sample britain --graphics sixel &
sleep 2
window=$(xdotool search --onlyvisible --class xterm)
xdotool windowfocus "$window"
# Five calls, then into the fifth: its parts, and the last cells of its sweep, where the paths die out.
frame=10
for keys in Right Right Right Right Right s "Right Right" "s End Left Left Left" Right Right Right "Escape Escape End"; do
    read -ra each <<<"$keys"
    xdotool key --delay 300 "${each[@]}"
    sleep 1
    import -window "$window" "$frames/$((frame += 1)).png"
done
convert -loop 0 -delay 180 "$frames"/*.png +dither -layers optimize docs/images/britain.gif
