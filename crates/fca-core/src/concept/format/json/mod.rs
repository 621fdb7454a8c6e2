//! The JSON of conexp-clj, in each of its versions, and of FCApy.

mod node;

use node::{Members, Node};

use super::names::NameTable;
use super::{Malformation, Parts, ReadError};

const EXPECTED: &str = "a context of conexp-clj or FCApy";

pub(super) fn is_valid(text: &str) -> bool {
    Node::root(text).is_ok()
}

pub(super) fn parse(text: &str) -> Result<Parts, ReadError> {
    let root = Node::root(text)?;
    let mut parts = None;
    if root.is_object() {
        let members = root.members()?;
        // A whole analysis has the context beside its lattice.
        parts = match members.get("context").filter(|it| it.is_object()) {
            Some(context) => conexp_clj(&context.members()?)?,
            None => conexp_clj(&members)?,
        };
    } else if root.is_list()
        && let [head, body] = root.list()?[..]
        && head.is_object()
        && body.is_object()
        && let Some(data) = body.members()?.get("Data")
    {
        parts = Some(fcapy(&head.members()?, data)?);
    }
    parts.ok_or_else(|| Malformation::other_format(EXPECTED, "JSON of another kind").at(1))
}

/// The objects or the attributes. If the file lists them, it may use no others.
struct Declared {
    table: NameTable,
    is_closed: bool,
}

impl Declared {
    fn new(list: Option<Node>) -> Result<Self, ReadError> {
        let mut table = NameTable::default();
        for name in list.map_or(Ok(Vec::new()), Node::list)? {
            table.add(&name.name()?);
        }
        let is_closed = list.is_some();
        Ok(Self { table, is_closed })
    }

    fn position(&mut self, name: Node) -> Result<usize, ReadError> {
        match self.is_closed {
            true => (self.table.get(&name.name()?)).ok_or_else(|| name.not("a listed name")),
            false => Ok(self.table.add(&name.name()?)),
        }
    }
}

fn conexp_clj(context: &Members) -> Result<Option<Parts>, ReadError> {
    let rows = context
        .get("adjacency-list")
        .or(context.get("formal_context"));
    let pairs = context.get("incidence");
    if rows.is_none() && pairs.is_none() {
        return Ok(None);
    }
    if let Some(values) = pairs.filter(|it| it.is_object()) {
        return Err(many_valued(values));
    }
    let mut objects = Declared::new(context.get("objects"))?;
    let mut attributes = Declared::new(context.get("attributes"))?;
    let mut parts = Parts::default();
    for row in rows.map_or(Ok(Vec::new()), Node::list)? {
        const ROW: &str = "an \"object\" with its \"attributes\"";
        let row = row.members()?;
        let object = objects.position(row.need("object", ROW)?)?;
        for attribute in row.need("attributes", ROW)?.list()? {
            parts.cross(object, attributes.position(attribute)?);
        }
    }
    for pair in pairs.map_or(Ok(Vec::new()), Node::list)? {
        let [object, attribute] = pair.list()?[..] else {
            return Err(pair.not("an object and an attribute"));
        };
        parts.cross(objects.position(object)?, attributes.position(attribute)?);
    }
    parts.objects = objects.table.into_names();
    parts.attributes = attributes.table.into_names();
    Ok(Some(parts))
}

fn fcapy(head: &Members, data: Node) -> Result<Parts, ReadError> {
    let names = |list: Node| -> Result<_, _> { list.list()?.into_iter().map(Node::name).collect() };
    let parameters = head
        .need("Params", "\"Params\" with the attributes")?
        .members()?;
    if let Some(types) = parameters.get("PTypes") {
        return Err(many_valued(types));
    }
    let mut parts = Parts {
        objects: names(head.need("ObjNames", "\"ObjNames\"")?)?,
        attributes: names(parameters.need("AttrNames", "\"AttrNames\"")?)?,
        ..Parts::default()
    };
    let rows = data.list()?;
    if rows.len() != parts.objects.len() {
        return Err(data.refuse(Malformation::WrongCount {
            what: "rows of crosses",
            stated: parts.objects.len() as u64,
            found: rows.len() as u64,
        }));
    }
    for (object, row) in rows.into_iter().enumerate() {
        for index in row.members()?.need("Inds", "a row with \"Inds\"")?.list()? {
            let attribute = index.number().filter(|&it| it < parts.attributes.len());
            parts.cross(
                object,
                attribute.ok_or_else(|| index.not("an attribute's position"))?,
            );
        }
    }
    Ok(parts)
}

fn many_valued(node: Node) -> ReadError {
    node.refuse(Malformation::other_format(
        EXPECTED,
        "a many-valued one; save it as CSV to scale it",
    ))
}
