//! The terminal's side of each graphics protocol: it answers the queries, decodes the images, and looks at them.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::terminal::Terminal;

const SIZE_AND_BACKGROUND: &str = "\x1b[6;16;8t\x1b]11;rgb:ffff/ffff/ffff\x1b\\";
const KITTY: &str = "\x1b_Gi=31;OK\x1b\\";
const ITERM2: &str = "\x1bP>|iTerm2 3.5\x1b\\";
const SIXEL: &str = "\x1b[?1;0;256S";
const CELL: [usize; 2] = [8, 16];
/// On a light background.
const REACHABLE: [u8; 3] = [0x62, 0xc9, 0xba];

#[derive(Clone)]
struct Image {
    /// In characters.
    corner: [usize; 2],
    size: [usize; 2],
    pixels: Vec<[u8; 3]>,
}

impl Image {
    fn covers(&self, character: [usize; 2]) -> bool {
        (0..2).all(|k| (self.corner[k]..self.corner[k] + self.size[k] / CELL[k]).contains(&character[k]))
    }

    fn count(&self, colour: [u8; 3]) -> usize {
        self.pixels.iter().filter(|pixel| (0..3).all(|k| pixel[k].abs_diff(colour[k]) <= 3)).count()
    }
}

fn from_png(corner: [usize; 2], base64: &str) -> Image {
    let mut reader = png::Decoder::new(std::io::Cursor::new(STANDARD.decode(base64).unwrap())).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut bytes).unwrap();
    Image { corner, size: [info.width as usize, info.height as usize], pixels: bytes.as_chunks().0.to_vec() }
}

/// The images that the whole frames of `written` leave on the screen. Kitty's stay until they are deleted; the others
/// until an image takes their corner, or the screen is wiped.
fn images(written: &[u8]) -> Vec<Image> {
    let text = String::from_utf8_lossy(written);
    let text = if text.rfind("\x1b[?2026h") > text.rfind("\x1b[?2026l") {
        &text[..text.rfind("\x1b[?2026h").unwrap()]
    } else {
        &text
    };
    let (mut named, mut inline) = (BTreeMap::new(), BTreeMap::new());
    let (mut cursor, mut id, mut data) = ([0, 0], String::new(), String::new());
    for sequence in text.split('\x1b') {
        if let Some((row, column)) = sequence.strip_prefix('[').and_then(|rest| rest.split_once('H')?.0.split_once(';'))
        {
            cursor = [column, row].map(|number| number.parse::<usize>().map_or(0, |number| number - 1));
        } else if sequence.starts_with("[2J") {
            inline.clear();
        } else if sequence.starts_with("P0;1;0q") {
            let sixel = icy_sixel::SixelImage::decode(format!("\x1b{sequence}\x1b\\").as_bytes()).unwrap();
            let height: usize = sequence.split(['"', '#']).nth(1).unwrap().rsplit(';').next().unwrap().parse().unwrap();
            let pixels =
                sixel.pixels.chunks(4).take(sixel.width * height).map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect();
            inline.insert(cursor, Image { corner: cursor, size: [sixel.width, height], pixels });
        } else if let Some(file) = sequence.strip_prefix("]1337;File=") {
            inline.insert(cursor, from_png(cursor, file.split([':', '\x07']).nth(1).unwrap()));
        } else if let Some(command) = sequence.strip_prefix("_G").filter(|command| !command.contains("a=q")) {
            let (keys, payload) = command.split_once(';').unwrap_or((command, ""));
            let keys: BTreeMap<&str, &str> = keys.split(',').filter_map(|key| key.split_once('=')).collect();
            assert!(keys["q"] == "2" && payload.len() <= 4096);
            id = keys.get("i").map_or(id, |id| (*id).into());
            data += payload;
            match (keys.get("d"), keys.get("m")) {
                (Some(&"A"), _) => named.clear(),
                (Some(_), _) => _ = named.remove(&id),
                (None, Some(&"0")) => _ = named.insert(id.clone(), from_png(cursor, &std::mem::take(&mut data))),
                _ => {}
            }
        }
    }
    named.into_values().chain(inline.into_values()).collect()
}

fn start(arguments: &str, replies: &str) -> Terminal {
    let mut terminal = Terminal::running(&format!("LEASH_GRAPHICS=auto exec $LEASH {arguments}"));
    terminal
        .waits_for(|terminal| {
            terminal.written.ends_with(b"\x1b[c") || terminal.parser.screen().contents().contains("leash")
        })
        .send(replies);
    terminal
}

fn answering(protocol: &str) -> Terminal {
    start("--sample first-steps", &format!("{protocol}{SIZE_AND_BACKGROUND}\x1b[?62;4c"))
}

fn shows_reachable_space(terminal: &Terminal) -> bool {
    images(&terminal.written).iter().any(|image| image.count(REACHABLE) > 5000)
}

#[test]
fn each_protocol_sends_smooth_pictures_of_the_right_size_and_then_nothing() {
    for (protocol, introducer) in [(KITTY, "\x1b_Ga=T"), (SIXEL, "\x1bP0;1;0q"), (ITERM2, "\x1b]1337")] {
        let mut terminal = answering(protocol);
        terminal.sees("greedy bound").send("n").sees("call 1").waits_for(shows_reachable_space).falls_silent();
        assert!(String::from_utf8_lossy(&terminal.written).contains(introducer));
        let [curves, free_space] = &mut images(&terminal.written)[..] else { panic!("there are two pictures") };
        if curves.corner > free_space.corner {
            std::mem::swap(curves, free_space);
        }
        assert_eq!((curves.corner, curves.size, free_space.size), ([0, 2], [22 * 8, 14 * 16], [22 * 8, 14 * 16]));
        assert!(
            curves.count([255; 3]) > 25_000 && curves.count([0x0b, 0x62, 0xc4]) > 200,
            "P is blue on the terminal's white"
        );
        assert!(curves.pixels.iter().collect::<std::collections::HashSet<_>>().len() > 60, "lines are anti-aliased");
        let at = |x: usize, y: usize| free_space.pixels[y * free_space.size[0] + x];
        assert!(
            at(12, 217)[0].abs_diff(REACHABLE[0]) <= 3 && at(170, 217) == [255; 3],
            "the start is reachable, the far corner blocked"
        );

        // A key that changes no picture sends none, and an idle screen nothing at all.
        assert!((1..2000).contains(&terminal.send("\t").falls_silent()) && terminal.falls_silent() == 0);
        assert!(terminal.send("q").ends().success() && images(&terminal.written).is_empty());
    }
}

#[test]
fn sixel_images_are_cut_to_what_the_terminal_allows_or_to_1000() {
    for (replies, largest, area) in
        [("\x1b[6;16;8t\x1b[?2;0;100;90S", [100, 90], 8 * 16), ("\x1b[6;80;50t", [1000; 2], 50 * 80)]
    {
        let mut terminal = start("--sample first-steps", &format!("{SIXEL}{replies}\x1b[?62;4c"));
        let pixels =
            |terminal: &Terminal| images(&terminal.written).iter().map(|image| image.pixels.len()).sum::<usize>();
        terminal.sees("greedy bound").falls_silent();
        terminal.waits_for(|terminal| pixels(terminal) == 2 * 22 * 14 * area);
        assert!(images(&terminal.written).iter().all(|image| (0..2).all(|k| image.size[k] <= largest[k])));
    }
}

#[test]
fn kitty_images_take_their_numbers_from_a_small_pool() {
    let mut terminal = answering(KITTY);
    let numbers = |terminal: &Terminal| {
        let written = String::from_utf8_lossy(&terminal.written).into_owned();
        Vec::from_iter(
            written.split("a=T,f=100,i=").skip(1).filter_map(|rest| Some(rest.split_once(',')?.0.to_owned())),
        )
    };
    terminal
        .sees("greedy bound")
        .send("w")
        .sees("best walk")
        .send(" ")
        .waits_for(|terminal| numbers(terminal).len() > 20);
    assert!(std::collections::BTreeSet::from_iter(numbers(&terminal)).len() <= 8);
    assert_eq!(images(&terminal.written).len(), 3, "the curves, the free space and the leash over time");
}

#[test]
fn a_dialog_is_never_under_an_image_and_a_new_font_gets_new_ones() {
    let mut terminal = answering(KITTY);
    terminal
        .sees("greedy bound")
        .send("n")
        .waits_for(shows_reachable_space)
        .send("e")
        .sees("relative error")
        .falls_silent();
    let shown = images(&terminal.written);
    for character in (0..80).flat_map(|x| (0..24).map(move |y| [x, y])) {
        let text = terminal.parser.screen().cell(character[1] as u16, character[0] as u16).unwrap().contents();
        assert!(text.trim().is_empty() || !shown.iter().any(|image| image.covers(character)), "{character:?}");
    }
    assert!(shown.len() > 2);
    terminal.send("\x1b").waits_for(|terminal| images(&terminal.written).len() == 2);

    terminal.master.resize(portable_pty::PtySize { rows: 24, cols: 80, pixel_width: 960, pixel_height: 576 }).unwrap();
    terminal
        .waits_for(|terminal| String::from_utf8_lossy(&terminal.written).matches("\x1b[16t").count() == 2)
        .send("\x1b[6;24;12t\x1b[?62c");
    terminal.waits_for(|terminal| images(&terminal.written).iter().map(|image| image.size).eq([[22 * 12, 14 * 24]; 2]));
    terminal.send("I").sees("in characters").waits_for(|terminal| images(&terminal.written).is_empty());
    assert!(terminal.send("q").ends().success());
}

#[test]
fn a_terminal_that_does_not_answer_gets_characters_and_loses_no_key_and_late_replies_are_not_keys() {
    let mut terminal = start("--sample first-steps", "nn");
    assert!(images(&terminal.sees("call 2").written).is_empty());
    // Taken for keys, these would open the quiz and a prompt.
    terminal.send(&format!("{KITTY}{SIZE_AND_BACKGROUND}\x1b[?62c")).waits_for(shows_reachable_space);
    assert!(terminal.send("n").sees("call 3").send("q").ends().success());
}

#[test]
fn a_reply_that_comes_after_quitting_does_not_reach_the_shell() {
    let mut terminal =
        Terminal::running("LEASH_GRAPHICS=auto $LEASH --sample one-cell; echo over; read line; echo \"[$line]\"");
    terminal.waits_for(|terminal| String::from_utf8_lossy(&terminal.written).contains("\x1b[c")).send("q");
    std::thread::sleep(std::time::Duration::from_millis(50));
    terminal.send("\x1b[?62;4c").sees("over").send("typed\n").sees("[typed]");
}

#[test]
fn auto_means_characters_unless_pixels_are_sure_to_work() {
    let sixel = format!("{SIZE_AND_BACKGROUND}\x1b[?62;4c");
    let cases = [
        ("", format!("\x1b[?1;0;16S{sixel}")),
        ("", format!("\x1bP>|tmux 3.4\x1b\\{sixel}")),
        ("", "\x1b[?62;4c".into()),
        ("--glyphs braille", sixel),
        ("--colours 16", String::new()),
    ];
    for (arguments, replies) in cases {
        let mut terminal = start(&format!("--sample first-steps {arguments}"), &replies);
        terminal.sees("greedy bound").send("n").sees("call 1").falls_silent();
        assert!(images(&terminal.written).is_empty(), "{arguments} {replies:?}");
        assert!(terminal.send("q").ends().success());
    }
}
