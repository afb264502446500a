use super::*;

/// The text of each `<text>` element. Fails if the SVG is not well formed.
fn texts(svg: &str) -> Vec<String> {
    let mut reader = quick_xml::Reader::from_str(svg);
    let mut texts = Vec::new();
    loop {
        match reader.read_event().unwrap() {
            quick_xml::events::Event::Start(start) if start.name().as_ref() == "text" => {
                texts.push(
                    quick_xml::escape::unescape(&reader.read_text(start.name()).unwrap()).unwrap().trim().to_owned(),
                );
            }
            quick_xml::events::Event::Start(start) => assert_eq!(start.name().as_ref(), "svg"),
            quick_xml::events::Event::Eof => return texts,
            _ => {}
        }
    }
}

#[test]
fn each_figure_has_its_axes_units_and_legend() {
    let folder = Folder::new();
    let figures = [
        ("sheet", &["east (km)", "reachable", "Δ, log scale (m)"][..]),
        ("curves", &["north (km)", "matching"]),
        ("free-space --call 2", &["blocked", "shut gate"]),
        ("bracket", &["Yes", "No"]),
        ("close-up", &["radius", "vertex of P"]),
        ("simplification", &["Before: 14 and 13 vertices"]),
        ("experiment", &["1/ε′", "neither"]),
        ("free-space --heat-map", &["0 to 7800\u{a0}m"]),
        ("walk", &["leash (m)", "maximum 279.3\u{a0}m"]),
    ];
    for (figure, words) in figures {
        folder.leash(&format!("plot --sample ferry --figure {figure} -o figure.svg")).text();
        let texts = texts(&folder.read("figure.svg"));
        assert!(words.iter().all(|word| texts.iter().any(|text| text == word)), "{figure}: {texts:?}");
    }
}

#[test]
fn names_stay_text() {
    let folder = Folder::new();
    folder
        .write("f.json", r#"{"<a>&\"\u001b": [[0, 0], [1, 1]], "]]>": [[0, 1]]}"#)
        .leash("plot f.json --figure curves -o f.svg")
        .text();
    assert!(texts(&folder.read("f.svg")).contains(&"P: f.json#<a>&\"\u{fffd}".to_owned()));
}

#[test]
fn titles_and_labels_are_the_users_own() {
    let folder = Folder::new();
    let texts_of = |flags: &str| {
        folder.leash(&format!("plot --sample first-steps --figure curves -o f.svg{flags}")).text();
        texts(&folder.read("f.svg"))
    };
    let (plain, named) = (texts_of(""), texts_of(r" --title Mine --labels a\,b,c"));
    assert!(plain[0].starts_with("first-steps: call") && !plain.iter().any(|text| text.contains('#')));
    assert!(named[0] == "Mine" && named.contains(&"P: a,b".into()) && named.contains(&"Q: c".into()));
    assert_eq!(texts_of(" --title="), plain[1..]);
}

#[test]
fn ipe_and_tikz_are_drawings_in_which_names_stay_text() {
    let folder = Folder::new();
    for ending in ["ipe", "tex"] {
        folder.leash(&format!(r"plot --sample britain --labels \def<&,100% -o f.{ending}")).text();
    }
    let (ipe, tikz) = (folder.read("f.ipe"), folder.read("f.tex"));
    assert!(ipe.contains(r"P: $\backslash$def$&lt;$\&amp;</text>") && !ipe.contains("<image"));
    assert!(tikz.contains(r"{P: $\backslash$def$<$\&};") && tikz.contains(r"{Q: 100\%};"));
    assert!(folder.leash("info f.ipe --json").text().contains("vertices"), "the reader of Ipe files takes it");
}

#[test]
fn an_svg_of_a_long_tangle_stays_small() {
    let (folder, mut rng) = (Folder::new(), fastrand::Rng::with_seed(1));
    for (name, vertices) in [("p.csv", 60_000), ("q.csv", 300)] {
        folder.write(name, (0..vertices).map(|_| format!("{},{}\n", rng.f32(), rng.f32())).collect::<String>());
    }
    folder.leash("plot p.csv q.csv --driver fast --heat-map -o tangle.svg").text();
    assert!((50_000..2_000_000).contains(&folder.read("tangle.svg").len()));
}

#[test]
fn points_and_extreme_scales_can_be_drawn() {
    let folder = Folder::new();
    for pair in
        ["[[[0]], [[0]]]", "[[[1e-300, 0]], [[0, 0], [3e-300, 1e-300]]]", "[[[-1e300], [1e300]], [[0], [1e299], [5]]]"]
    {
        for figure in ["sheet", "walk"] {
            folder.write("f.json", pair).leash(&format!("plot f.json --figure {figure} -o f.svg")).text();
            assert!(
                !texts(&folder.read("f.svg")).iter().any(|text| text.contains("NaN") || text.contains("inf")),
                "{pair}"
            );
        }
    }
}

#[test]
fn bitmaps_decode_and_the_gif_has_a_frame_a_step() {
    let folder = Folder::new();
    folder.leash("plot --sample timeout --figure free-space -o still.png").text();
    let open = |name| std::io::BufReader::new(std::fs::File::open(folder.path(name)).unwrap());
    let mut png = png::Decoder::new(open("still.png")).read_info().unwrap();
    let mut pixels = vec![0; png.output_buffer_size().unwrap()];
    png.next_frame(&mut pixels).unwrap();
    assert!(pixels.chunks(3).filter(|pixel| pixel == &[0x62, 0xc9, 0xba]).count() > 100_000, "reachable space is teal");

    folder.leash("plot --sample timeout --figure bracket -o search.gif").text();
    let frames: Vec<_> =
        gif::Decoder::new(open("search.gif")).unwrap().into_iter().map(|frame| frame.unwrap().buffer).collect();
    assert!(frames.len() == 9 && frames.windows(2).all(|pair| pair[0] != pair[1]));
}
