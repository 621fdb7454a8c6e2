//! The JSON of conexp-clj, in each of its versions, and of FCApy.

mod node;

use node::{Members, Node};

use super::names::NameTable;
use super::{Budget, Malformation, Parts, ReadError};

const EXPECTED: &str = "a context of conexp-clj or FCApy";

pub(super) fn is_valid(text: &str) -> bool {
    Node::root(text).is_ok()
}

/// What an item of a list, or a member of an object, takes while it is being read.
const NODE_BYTES: usize = 48;

pub(super) fn parse<'a>(text: &str, budget: &'a Budget) -> Result<Parts<'a>, ReadError> {
    let nodes = text.bytes().filter(|it| matches!(it, b',' | b':')).count();
    budget.spend_each(nodes, NODE_BYTES)?;
    let root = Node::root(text)?;
    let mut parts = None;
    if root.is_object() {
        let members = root.members()?;
        // A whole analysis has the context beside its lattice.
        parts = match members.get("context").filter(|it| it.is_object()) {
            Some(context) => conexp_clj(&context.members()?, budget)?,
            None => conexp_clj(&members, budget)?,
        };
    } else if root.is_list()
        && let [head, body] = root.list()?[..]
        && head.is_object()
        && body.is_object()
        && let Some(data) = body.members()?.get("Data")
    {
        parts = Some(fcapy(&head.members()?, data, budget)?);
    }
    parts.ok_or_else(|| Malformation::other_format(EXPECTED, "JSON of another kind").at(1))
}

/// The objects or the attributes. If the file lists them, it may use no others.
struct Declared<'a> {
    /// Each name after a letter for its type, since `1` and `"1"` are two names.
    keys: NameTable,
    is_closed: bool,
    budget: &'a Budget,
}

impl<'a> Declared<'a> {
    fn new(list: Option<Node>, budget: &'a Budget) -> Result<Self, ReadError> {
        let mut declared = Self {
            keys: NameTable::default(),
            is_closed: false,
            budget,
        };
        for (position, name) in list
            .map_or(Ok(Vec::new()), Node::list)?
            .into_iter()
            .enumerate()
        {
            // The crosses could not say which of two equal names they mean.
            if declared.position(name)? != position {
                return Err(name.not("a name that is not listed yet"));
            }
        }
        declared.is_closed = list.is_some();
        Ok(declared)
    }

    fn position(&mut self, name: Node) -> Result<usize, ReadError> {
        let text = name.name()?;
        let key = |is_number| [if is_number { "n" } else { "s" }, &text].concat();
        if !self.is_closed {
            return self.keys.add(&key(name.is_number()), self.budget);
        }
        // Where only `"1"` is listed, `1` can mean nothing else.
        (self.keys.position(&key(name.is_number())))
            .or_else(|| self.keys.position(&key(!name.is_number())))
            .ok_or_else(|| name.not("a listed name"))
    }

    fn names(&self) -> impl Iterator<Item = String> {
        self.keys.iter().map(|key| key[1..].trim().into())
    }
}

fn conexp_clj<'a>(context: &Members, budget: &'a Budget) -> Result<Option<Parts<'a>>, ReadError> {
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
    let mut objects = Declared::new(context.get("objects"), budget)?;
    let mut attributes = Declared::new(context.get("attributes"), budget)?;
    let mut parts = Parts::new(budget);
    for row in rows.map_or(Ok(Vec::new()), Node::list)? {
        const ROW: &str = "an \"object\" with its \"attributes\"";
        let row = row.members()?;
        let object = objects.position(row.need("object", ROW)?)?;
        for attribute in row.need("attributes", ROW)?.list()? {
            parts.cross(object, attributes.position(attribute)?)?;
        }
    }
    for pair in pairs.map_or(Ok(Vec::new()), Node::list)? {
        let [object, attribute] = pair.list()?[..] else {
            return Err(pair.not("an object and an attribute"));
        };
        parts.cross(objects.position(object)?, attributes.position(attribute)?)?;
    }
    objects.names().try_for_each(|it| parts.add_object(it))?;
    attributes
        .names()
        .try_for_each(|it| parts.add_attribute(it))?;
    Ok(Some(parts))
}

fn fcapy<'a>(head: &Members, data: Node, budget: &'a Budget) -> Result<Parts<'a>, ReadError> {
    let parameters = head
        .need("Params", "\"Params\" with the attributes")?
        .members()?;
    if let Some(types) = parameters.get("PTypes") {
        return Err(many_valued(types));
    }
    let mut parts = Parts::new(budget);
    for name in head.need("ObjNames", "\"ObjNames\"")?.list()? {
        parts.add_object(name.name()?.trim().into())?;
    }
    for name in parameters.need("AttrNames", "\"AttrNames\"")?.list()? {
        parts.add_attribute(name.name()?.trim().into())?;
    }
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
            )?;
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
