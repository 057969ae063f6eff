use crate::pack::with_section;
use crate::{ErrorKind, Mender, Method, Options};

/// It is format 1's, so this also shows that such a pack survives being amended.
const PACK: &[u8] = include_bytes!("../../tests/fixtures/version-1.arcmend");
const TREE: &[u8] =
    b"1\tOwls\towls\tNOUN\t_\t_\t2\tsubj\t_\t_\n2\twatch\twatch\tVERB\t_\t_\t0\troot\t_\t_\n";

#[test]
fn a_section_is_read_only_by_the_methods_that_need_it() {
    for (section, needing, other) in [
        ("network", Method::Auto, Method::Neighborhood),
        ("correctors", Method::Neighborhood, Method::Auto),
    ] {
        let mender = Mender::from_bytes(&with_section(PACK, section, &7u8).unwrap()).unwrap();
        let correct = |method| mender.correct(TREE, &Options::default().method(method));
        assert_eq!(correct(other).unwrap().word_count(), 2);
        let error = correct(needing).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Pack);
        assert!(error.to_string().contains(section), "{error}");
    }
}
