//! The interface that scripts rely on.

use std::io::Read;
use std::process::{Command, Stdio};

use super::*;

#[test]
fn distance_says_when_a_curve_runs_the_wrong_way_and_the_advice_works() {
    let folder = Folder::new();
    folder.write("f.json", "[[[0, 0], [10, 0]], [[10, 0], [7, 1], [4, 0], [0, 0]]]");
    assert!(folder.leash("distance f.json").errors.contains("at most 1. Add --reverse q"));
    let reversed = folder.leash("distance f.json --reverse q --exact --json");
    assert_eq!(reversed.errors, "");
    let report = reversed.json();
    assert!((number(&report["distance"]) - 1.0).abs() < 1e-9 && report["bottleneck"]["q"][0] == 2.0, "{report}");
}

#[test]
fn the_json_has_its_promised_fields() {
    let folder = Folder::new();
    let keys = |value: &Value| value.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ");
    let distance = folder.leash("distance --sample ferry --json").json();
    assert_eq!(keys(&distance), "distance lower exact eps driver unit vertices dimension seconds bottleneck");
    assert_eq!(
        format!("{} {} {} {}", distance["driver"], distance["eps"], distance["unit"], distance["vertices"]),
        r#""fast" 0.001 "m" [12,11]"#
    );
    assert_eq!(folder.leash("distance --sample backtrack --json").json()["bottleneck"]["q"].to_string(), "[2.0,3.0]");
    assert_eq!(
        folder.leash("decide --sample ferry --delta 300 --json").text(),
        "{\"within\":true,\"delta\":300.0,\"unit\":\"m\"}\n"
    );
    let trace = folder.leash("trace --sample timeout").json();
    assert_eq!(keys(&trace), "format driver eps unit greedy returned distance lower calls");
    assert_eq!(keys(&trace["calls"][0]), "phase delta c budget simplified cells verdict lower upper");
    let info = run(&fixture("files"), "info fleet.geojson --json", b"").json();
    assert_eq!(keys(&info["curves"][2]), "number name vertices dimension unit packedness");
}

#[test]
fn every_sample_prints_and_reads_back_through_a_pipe() {
    let folder = Folder::new();
    let listing = folder.leash("samples").text();
    assert!(listing.contains("Natural Earth"));
    for name in listing.lines().map(|line| line.split(' ').next().unwrap()) {
        let printed = folder.leash(&format!("samples {name}")).text();
        let piped = run(&fixture(""), "distance -#p -#2 --json", printed.as_bytes()).json();
        assert_eq!(piped["distance"], folder.leash(&format!("distance --sample {name} --json")).json()["distance"]);
    }
}

#[test]
fn bad_values_are_refused_by_the_name_of_their_flag() {
    let folder = Folder::new();
    let refusals = [
        ("distance", "--eps", &["0", "NaN", "1.5", "-1e-3", "1e-13", "inf", "x"][..]),
        ("trace", "--budget-scale", &["0", "-1", "NaN", "1e-300"]),
        ("trace", "--upper-bound", &["0", "-2", "inf", "0.5"]),
        ("decide", "--delta", &["-1", "-.5", "NaN", "inf"]),
        ("plot -o x.svg", "--call", &["-1", "99"]),
        ("shrink -o x.json", "--greedy-factor", &["1", "NaN", "50"]),
        ("distance", "--driver", &["quick"]),
    ];
    for (command, flag, values) in refusals {
        values
            .iter()
            .for_each(|value| folder.leash(&format!("{command} --sample first-steps {flag} {value}")).fails(2, flag));
    }
    folder.leash("distance").fails(2, "two curves");
    folder.leash("plot --sample helix -o x.jpg").fails(2, ".svg");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 0);
}

#[test]
fn without_a_terminal_the_explorer_points_to_distance() {
    for arguments in ["", "--sample britain", "tour"] {
        Folder::new().leash(arguments).fails(2, "leash distance");
    }
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("huge.csv")).unwrap().set_len((2 << 30) + 1).unwrap();
    folder.leash("info huge.csv").fails(2, "2 GiB");
}

#[test]
fn frozen_files_open_and_newer_ones_are_refused_by_name() {
    let (folder, frozen) = (Folder::new(), fixture("formats"));
    let proved = run(&frozen, "verify certificate-pair.json --certificate certificate-1.json --json", b"").json();
    assert!((number(&proved["lower"]) - 0.999_975).abs() < 1e-6 && (number(&proved["upper"]) - 1.000_475).abs() < 1e-6);
    assert_eq!(run(&frozen, "trace exploration-1.json", b"").json()["calls"][0]["delta"], 9.0);
    for name in ["exploration", "certificate"] {
        let mut stored: Value =
            serde_json::from_slice(&std::fs::read(frozen.join(format!("{name}-1.json"))).unwrap()).unwrap();
        stored["format"] = 9.into();
        folder.write(name, stored.to_string());
    }
    for arguments in [
        "exploration",
        "info exploration",
        "distance exploration#p exploration#q",
        "verify --sample helix --certificate certificate",
    ] {
        folder.leash(arguments).fails(2, "format 9");
    }
}

#[test]
fn shrinking_keeps_its_property_and_the_frame() {
    let folder = Folder::new();
    folder.leash("shrink --sample greedy-trap --greedy-factor 10 -o small.json").text();
    let trace = folder.leash("trace small.json --eps 0.001").json();
    assert!(
        number(&trace["greedy"]) >= 9.98 * number(&trace["distance"]) && folder.read("small.json").lines().count() < 24
    );
    folder.leash("shrink --sample ferry --above 250 -o small.json").text();
    assert_eq!(folder.leash("decide small.json --delta 250").text(), "No: the distance is more than 250 m\n");
}

#[test]
fn a_pair_shrunk_for_its_distance_keeps_the_place_that_decides_it() {
    let folder = Folder::new();
    for (sample, length, kind) in [("britain", 0.36, "vertex-edge"), ("greedy-trap", 0.68, "out-of-order")] {
        folder.leash(&format!("shrink --sample {sample} --above {length} -o small.json")).text();
        let small = folder.leash("distance small.json --json").json();
        assert!((length..1.05 * length).contains(&number(&small["distance"])), "{small}");
        let is_small_but_whole = [0, 1].iter().all(|&side| (4.0..=10.0).contains(&number(&small["vertices"][side])));
        assert!(small["bottleneck"]["kind"] == kind && is_small_but_whole, "{small}");
    }
}

#[test]
fn outputs_never_replace_inputs_and_failures_name_the_file() {
    let folder = Folder::new();
    folder
        .write("pair.json", "[[[0]], [[1]]]")
        .leash("distance pair.json --certificate ./pair.json")
        .fails(2, "input file");
    assert_eq!(folder.read("pair.json"), "[[[0]], [[1]]]");
    folder.leash("distance pair.json --certificate nowhere/proof.json").fails(2, "nowhere/proof.json");
    if cfg!(target_os = "linux") {
        folder.leash("distance pair.json --certificate /dev/full").fails(2, "no space");
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    for arguments in ["samples britain", "trace --sample britain", "completions zsh", "man"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut child = Command::new(env!("CARGO_BIN_EXE_leash"))
            .args(arguments.split(' '))
            .stdout(writer)
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut errors = String::new();
        child.stderr.take().unwrap().read_to_string(&mut errors).unwrap();
        assert_eq!((child.wait().unwrap().code(), errors.as_str()), (Some(0), ""), "{arguments}");
    }
}

#[test]
fn help_completions_and_the_man_page_come_from_the_arguments() {
    let folder = Folder::new();
    for command in ["", "distance", "decide", "trace", "info", "plot", "verify", "shrink", "samples", "tour"] {
        assert!(folder.leash(&format!("{command} --help")).text().contains("Example"), "{command}");
    }
    assert!(folder.leash("completions bash").text().contains("--budget-scale"));
    assert!(folder.leash("man").text().contains(".TH leash 1"));
    assert!(folder.leash("man decide").text().contains("delta"));
}

#[test]
fn the_limits_of_the_earths_model_are_told_where_they_matter() {
    let folder = Folder::new();
    folder.write("london.csv", "lon,lat\n-0.13,51.5\n").write("sydney.csv", "lon,lat\n151.2,-33.87\n");
    folder.write("long.json", r#"{"type": "LineString", "coordinates": [[0, 60], [20, 60]]}"#);
    folder.write("split.json", r#"{"type": "LineString", "coordinates": [[0, 60], [10, 60], [20, 60]]}"#);
    for (command, warning) in [
        ("distance london.csv sydney.csv", "along the surface it is about 16967 km"),
        ("decide london.csv sydney.csv --delta 13e6", "would make the answer No"),
        ("decide london.csv sydney.csv --delta 18e6", ""),
        ("distance long.json split.json --eps 0.1", "--edges straight"),
        ("distance long.json split.json --eps 0.1 --edges geodesic", ""),
        ("distance long.json split.json --edges straight", "4 cm"),
    ] {
        let errors = folder.leash(command).errors;
        assert!(errors.contains(warning) && errors.is_empty() == warning.is_empty(), "{command}: {errors}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_link_is_written_through_and_never_replaced() {
    let folder = Folder::new();
    folder.write("log", "so far\n");
    for (link, target) in [("out", "/proc/self/fd/1"), ("dangling", "made.json")] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
        let log = std::fs::File::options().append(true).open(folder.path("log")).unwrap();
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_leash"));
        command.args(["distance", "--sample", "one-cell", "--certificate"]).arg(folder.path(link)).stdout(log);
        assert!(command.status().unwrap().success() && folder.path(link).is_symlink());
    }
    let log = folder.read("log");
    assert!(log.starts_with("so far\n{\"kind\"") && log.matches("bottleneck").count() == 2, "{log}");
    assert!(folder.read("made.json").contains("leash certificate"));
}

#[test]
fn names_from_nearest_and_matrix_can_be_pasted_back_and_agree_with_single_pairs() {
    let folder = Folder::new();
    let line = |name: &str, y: f64| format!("{name},5,{y}\n{name},5.01,{y}\n");
    folder.write(
        "=f.csv",
        format!("track,lon,lat\n{}", [line("3", 52.0), line("\"a,b\"", 52.001), line("1", 52.003)].concat()),
    );
    std::fs::create_dir(folder.path("more")).unwrap();
    folder.write("more/copy.csv", "lon,lat\n5,52\n5.01,52\n");
    let matrix = folder.leash("matrix =f.csv more --json").json();
    assert_eq!(
        matrix["names"],
        serde_json::json!(["=f.csv#1", "=f.csv#a,b", "=f.csv#3", Path::new("more").join("copy.csv")])
    );
    let name = |index: usize| matrix["names"][index].as_str().unwrap();
    for (i, j) in [(0, 1), (1, 2), (0, 3)] {
        let single = folder.leash(&format!("distance {} {} --json", name(i), name(j))).json();
        assert_eq!((&single["distance"], &single["unit"]), (&matrix["distances"][j][i], &matrix["unit"]));
    }
    assert!(
        folder
            .leash("matrix =f.csv")
            .text()
            .starts_with(",./=f.csv#1,\"./=f.csv#a,b\",./=f.csv#3\n./=f.csv#1,0.0,111.")
    );
    assert_eq!(folder.leash("matrix =f.csv more -o m.npy").text().lines().count(), 4);
    assert_eq!(folder.leash("info m.npy --json").json()["curves"][0]["dimension"], 4);

    let found = |flags: &str| {
        let report = folder.leash(&format!("nearest ./=f.csv#1 =f.csv more --json {flags}")).json();
        Vec::from_iter(
            report["results"][0]["neighbours"]
                .as_array()
                .unwrap()
                .iter()
                .map(|one| one["name"].as_str().unwrap().to_owned()),
        )
    };
    assert_eq!(found("-k 9"), [name(3), name(1), name(2)]);
    assert_eq!(found("--within 200"), [name(3), name(1)]);
    assert_eq!(found("--within 200 --unranked"), [name(1), name(3)]);
    let listed = folder.leash("nearest ./=f.csv#1 =f.csv --within 200 --unranked --json").json();
    assert!(listed["results"][0]["neighbours"][0].as_object().unwrap().len() == 1 && number(&listed["seconds"]) > 0.0);
    folder.leash("nearest =f.csv =f.csv --unranked").fails(2, "--within");
    folder.write("more/bad.csv", "lon,lat\n5,oops\n").leash("matrix more").fails(2, "bad.csv, line 2");
    folder.write("flat.csv", "x,y\n0,0\n").leash("nearest flat.csv =f.csv").fails(2, "flat.csv is planar");
}

#[test]
fn the_matching_is_in_the_files_own_terms() {
    let folder = Folder::new();
    folder.write("p.csv", "lon,lat\n5,52\n5.1,52\n").write("q.csv", "lon,lat\n5,52\n5.05,52.01\n5.1,52\n");
    let distance = number(&folder.leash("distance p.csv q.csv --matching walk.csv --json").json()["distance"]);
    let text = folder.read("walk.csv");
    let rows: Vec<Vec<f64>> =
        text.lines().skip(1).map(|row| row.split(',').map(|field| field.parse().unwrap()).collect()).collect();
    assert!(text.starts_with("p,q,leash,p_lon,p_lat,q_lon,q_lat\n1,1,0.0,5.0,52.0,5.0,52.0\n"));
    assert!(
        rows.windows(2).all(|two| two[0][0] <= two[1][0] && two[0][1] <= two[1][1])
            && rows[rows.len() - 1][..2] == [2.0, 3.0]
    );
    let turn = rows.iter().find(|row| row[1] == 2.0).unwrap();
    assert!(turn[5..] == [5.05, 52.01] && (turn[0] - 1.5).abs() < 0.01 && (turn[2] / distance - 1.0).abs() < 0.002);
    assert!(rows.iter().all(|row| row[2] <= distance + 1e-5));
}

#[test]
fn with_no_eps_the_distance_itself_is_printed_and_no_bracket() {
    let folder = Folder::new();
    folder.write("p.csv", "0,0\n10,0\n").write("q.csv", "0,0\n6,0\n4,0\n10,0\n").write("r.csv", "0,0.3\n10,0.3\n");
    for flags in ["", "--exact", "--driver halving", "--upper-bound grid"] {
        assert!(folder.leash(&format!("distance p.csv q.csv {flags}")).text().starts_with("distance    1\nbottleneck"));
    }
    assert!(folder.leash("distance p.csv q.csv --eps 0.1").text().contains("bracket"));
    assert!(folder.leash("distance --sample britain").text().starts_with("distance    0.3645504854\nbottleneck"));
    assert_eq!(
        folder.leash("nearest p.csv q.csv r.csv -k 2").text(),
        "p.csv\n        0.3  r.csv\n          1  q.csv\n"
    );
    let matrix = folder.leash("matrix p.csv q.csv --json").json();
    assert_eq!((number(&matrix["distances"][0][1]), number(&matrix["inexact"])), (1.0, 0.0));
}

#[test]
fn the_grid_bound_starts_a_search_and_is_drawn() {
    let swings = |first: i32| String::from_iter((first..22).map(|power| format!("{}\n", (-2.0_f64).powi(power))));
    let folder = Folder::new();
    folder.write("p.csv", swings(0)).write("q.csv", swings(2));
    let trace = folder.leash("trace p.csv q.csv --driver halving --upper-bound grid").json();
    assert!(number(&trace["greedy"]) > 1e4 * number(&trace["grid"]));
    assert_eq!(trace["calls"][0]["delta"], trace["grid"]);
    folder.leash("plot p.csv q.csv --upper-bound grid --call 0 -o grid.svg").text();
    assert!(folder.read("grid.svg").contains("grid walk"));
}

#[test]
fn a_whole_path_may_have_a_hash_in_a_folder_and_a_pick_at_its_end() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("C#")).unwrap();
    folder.write("C#/a.json", r#"{"x:y": [[0], [1]], "far": [[0], [4]]}"#);
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_leash"));
    let picks = ["a.json#x:y", "a.json#2"].map(|name| folder.path("C#").join(name));
    let said = command.args(["distance", "--json"]).args(picks).output().unwrap();
    assert_eq!(serde_json::from_slice::<Value>(&said.stdout).unwrap()["distance"], 3.0);
}

#[cfg(windows)]
#[test]
fn wildcards_are_expanded_where_the_shell_does_not() {
    let folder = Folder::new();
    folder.write("a.csv", "x,y\n0,0\n").write("b.csv", "x,y\n3,4\n");
    assert_eq!(folder.leash("distance *.csv --json").json()["distance"], 5.0);
}

#[test]
fn a_family_is_made_at_any_size_and_refused_beyond_its_limits() {
    let folder = Folder::new();
    let printed = folder.leash("samples orthogonal --size 600 --seed 3").text();
    let of_the_file = folder.write("pair.json", printed).leash("distance pair.json --json").json();
    let of_the_sample = folder.leash("distance --sample orthogonal --size 600 --seed 3 --json").json();
    assert!(of_the_file["distance"] == of_the_sample["distance"] && number(&of_the_file["lower"]) <= 1.0);
    assert_eq!(folder.leash("samples tangle --size 77").json()["q"].as_array().unwrap().len(), 77);
    folder.leash("samples greedy-doubling --size 41").fails(2, "4 to 40 vertices");
    folder.leash("trace --sample britain --size 9").fails(2, "--size and --seed are for one-packed");
    folder.leash("samples tangle --seed 1").fails(2, "without --size");
    folder.leash("distance pair.json --size 9").fails(2, "--sample");
}
