//! The examples of Venter (2021, chapter 3).

use vimage_2d::vimage::{Attribute, GridMatcher, Material, Options, VSet};
use vimage_2d::{Orientation, Point, Rect};

use super::{attribute_sizes, grid};

/// Rule 115, as the context of Figure 3.5.2 and the match in Table 3.2 give it.
const RULE_115: &str = "
    0 2 2 2   2 0
    0 0 0 2   0 0
    1 1 1 1.2 1 1
    0 0 0 2   0 0
    0 0 2 2   2 0";

const TABLE_3_2: &str = "
    0 0 0 0   0 0 0 0 0 0   0 0
    0 0 0 0   0 0 0 0 0 0   0 0
    0 0 0 1   0 0 0 0 0 1   0 0
    0 2 0 1   0 0 0 2 0 1   0 0
    0 2 0 1   0 2 0 2 0 1   0 2
    0 2 2 1.2 2 2 0 2 2 1.2 1 2
    0 2 0 1   0 2 0 2 0 1   0 2
    0 0 0 1   0 0 0 0 0 1   0 0
    1 1 1 0   0 1 2 2 2 2   0 0";

fn vset(polygons: &[(u8, &[(i32, i32)])]) -> VSet {
    let mut set = VSet::new();
    for &(material, points) in polygons {
        let points = Vec::from_iter(points.iter().map(|&(x, y)| Point::new(x, y)));
        set.add_polygon(Material::new(material).unwrap(), &points);
    }
    set
}

#[test]
fn rule_115_is_in_table_3_2_once_at_every_attribute_size() {
    for options in attribute_sizes(7) {
        let matcher = GridMatcher::new([("115", grid(RULE_115))], &options).unwrap();
        let found = matcher.find(&grid(TABLE_3_2));
        let found = found.iter().map(|m| (m.column(), m.row(), m.orientation()));
        // The thesis's I1R3: mirrored from left to right, then three clockwise turns.
        assert_eq!(Vec::from_iter(found), [(1, 2, Orientation::M135)]);
    }
}

#[test]
fn the_context_has_the_crosses_of_figure_3_5_2() {
    let matcher = GridMatcher::new([("115", grid(RULE_115))], &Options::default()).unwrap();
    let context = matcher.context();
    let holders = |name: &str| {
        let id = context.attribute_ids().find(|&id| context[id] == name);
        let objects = context.objects_of(id.expect(name)).iter();
        Vec::from_iter(objects.map(|&object| context[object].as_str()))
    };
    assert_eq!(context.objects().len(), 8);
    for name in [r"c=0,r=0\0,2,2", r"c=1,r=0\2,2,2"] {
        assert!(holders(name).contains(&"115 r0") && holders(name).contains(&"115 m90"));
    }
    for name in [r"c=0,r=2\1,1,1", r"c=1,r=1\0,0,2", r"c=1,r=2\1,1,1.2"] {
        assert_eq!(holders(name), ["115 r0", "115 m0"]);
    }
    let drawn = context.object_ids().next().unwrap();
    assert_eq!(context.attributes_of(drawn).len(), 4 * 5);
    assert_eq!(Ok(matcher.lattice().len()), context.concepts().count());
}

#[test]
fn attributes_have_the_names_of_section_3_5() {
    let options = Options::default().attribute_size(3, 2);
    let matcher = GridMatcher::new([("cross", grid("0 1 1 0\n1 1 3.1.2 1"))], &options).unwrap();
    let context = matcher.context();
    let name = r"c=0,r=0\0,1,1\1,1,1.2.3";
    assert!(context.attributes().iter().any(|other| other == name));
    for name in context.attributes() {
        assert_eq!(name.parse::<Attribute>().unwrap().to_string(), *name);
    }

    let table_3_1: Attribute = r"c = 0, r = 1 \ 0, 0, 1 \ 0, 1, 0".parse().unwrap();
    assert_eq!((table_3_1.column(), table_3_1.row()), (0, 1));
    assert_eq!(*table_3_1.grid(), grid("0 0 1\n0 1 0"));
}

#[test]
fn a_v_set_like_figure_3_4_1() {
    let tee = [
        (0, 90),
        (60, 90),
        (60, 70),
        (40, 70),
        (40, 30),
        (20, 30),
        (20, 70),
        (0, 70),
    ];
    let set = vset(&[(1, &tee), (2, &[(0, 20), (60, 20), (60, 5), (0, 5)])]);
    let ninth = set.vertices()[8];
    assert_eq!(
        (ninth.point(), ninth.polygon(), ninth.index()),
        (Point::new(0, 20), 1, 0)
    );
    assert_eq!(ninth.material().number(), 2);
    assert_eq!([0, 1, 2].map(|at| set.polygon(at).len()), [8, 4, 0]);
    assert_eq!(set.bounds(), Some(Rect::new(0, 5, 60, 90)));

    let image = set.image(&Options::default()).unwrap();
    assert_eq!(*image.grid(), grid(r"1 1 1 \ 0 1 0 \ 0 0 0 \ 2 2 2"));
    assert_eq!(image.pixel_rect(1, 1), Rect::new(20, 30, 40, 70));
}

#[test]
fn a_pixel_has_the_materials_that_cover_it() {
    let across = [(0, 10), (90, 10), (90, 20), (0, 20)];
    let upright = [(30, 0), (35, 0), (35, 70), (30, 70)];
    let image = vset(&[(1, &across), (2, &upright)]).image(&Options::default());
    assert_eq!(*image.unwrap().grid(), grid(r"0 2 0 \ 1 1.2 1 \ 0 2 0"));
}
