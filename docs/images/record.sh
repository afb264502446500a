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
for call in 1 2 3 4 5 6 7 8; do
    xdotool key Right
    sleep 1
    import -window "$window" "$frames/$call.png"
done
convert -loop 0 -delay 150 "$frames"/[1-7].png -delay 350 "$frames/8.png" +dither -layers optimize docs/images/britain.gif
