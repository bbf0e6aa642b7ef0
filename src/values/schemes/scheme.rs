//! A group scheme as a value: the engine's object, with its base ring and its coordinates.

use std::cell::OnceCell;
use std::rc::Rc;

use super::coordinates::Coordinates;
use super::functors::Recipe;
use super::ties::Ties;
use crate::cohomology::{Coefficients, require_roots};
use crate::error::Result;
use crate::lang::{Outcome, Value};
use crate::lazy::Lazy;
use crate::notation::Notation;
use crate::notation::source::call_source;
use crate::scheme::galois::{GaloisModule, SplittingDegree};
use crate::scheme::{Choice, GroupScheme, SchemeName};
use crate::values::rings::Ring;

type Text = dyn Fn(Notation) -> Outcome<String>;
type Maker = dyn Fn(&Ring) -> Outcome<Scheme>;

#[derive(Clone)]
pub struct Scheme(pub(super) Rc<Data>);

#[derive(Clone)]
pub(super) struct Data {
    name: SchemeName,
    base: Ring,
    /// Present when the base was left out: it makes the group scheme over any ring.
    pub maker: Option<Rc<Maker>>,
    /// The n of mu(n), which serves as coefficients without being built.
    roots: Option<u32>,
    /// Present where the fields are dear, and are made at first use.
    deferred: Option<Rc<Lazy<GroupScheme>>>,
    /// Present for the value of a functor and for its dual, which answer much without being built.
    pub module: Option<GaloisModule>,
    pub recipe: Option<Recipe>,
    /// Makes the same over a smaller base, if it came from there or can be made there.
    pub descent: Option<Rc<Maker>>,
    built: OnceCell<(GroupScheme, Coordinates)>,
    pub source: Option<Rc<dyn Fn() -> Outcome<String>>>,
    /// What tells it from the others of a list that have its name.
    pub parameters: Option<Rc<Text>>,
    /// Its place in a list of subgroups or of models, as `picture` numbers it, and their count.
    pub number: Option<[usize; 2]>,
    pub dual: Option<Scheme>,
    /// Found at first use, since a base change or a dual of the whole may be dear.
    pub ties: Rc<Lazy<Ties>>,
    /// What printing has proved it to be.
    pub recognised: OnceCell<Option<SchemeName>>,
    pub choice: OnceCell<Choice>,
    pub ring: OnceCell<Ring>,
    pub square: OnceCell<Ring>,
}

impl Scheme {
    fn unbuilt(name: SchemeName, base: &Ring) -> Self {
        Self(Rc::new(Data {
            name,
            base: base.clone(),
            maker: None,
            roots: None,
            deferred: None,
            module: None,
            recipe: None,
            descent: None,
            built: OnceCell::new(),
            source: None,
            parameters: None,
            number: None,
            dual: None,
            ties: Rc::new(Lazy::new(|| Ok(Ties::default()))),
            recognised: OnceCell::new(),
            choice: OnceCell::new(),
            ring: OnceCell::new(),
            square: OnceCell::new(),
        }))
    }

    pub(super) fn edit(mut self, change: impl FnOnce(&mut Data)) -> Self {
        change(Rc::make_mut(&mut self.0));
        self
    }

    /// The value of a group scheme of the engine. `base` is the value of its base ring.
    pub fn new(group: GroupScheme, base: &Ring) -> Self {
        Self::with_coordinates(group, Coordinates::None, base)
    }

    pub fn with_coordinates(group: GroupScheme, coordinates: Coordinates, base: &Ring) -> Self {
        Self::unbuilt(group.name().clone(), base)
            .edit(|data| data.built = (group, coordinates).into())
    }

    /// For a construction that only a limit can make fail.
    pub fn deferred(
        name: SchemeName,
        base: &Ring,
        build: impl Fn() -> Result<GroupScheme> + 'static,
    ) -> Self {
        Self::unbuilt(name, base).edit(|data| data.deferred = Some(Rc::new(Lazy::new(build))))
    }

    pub(super) fn of_module(module: GaloisModule, base: &Ring) -> Self {
        let own = module.clone();
        Self::deferred(module.name(), base, move || own.scheme())
            .edit(|data| data.module = Some(module))
    }

    /// The group scheme over `base`. With no base, it waits to take one from another operand.
    pub fn over_any(
        name: SchemeName,
        base: Option<&Ring>,
        make: impl Fn(&Ring) -> Outcome<Self> + 'static,
    ) -> Outcome<Self> {
        match base {
            Some(base) => Ok(make(base)?.edit(|data| data.descent = Some(Rc::new(make)))),
            None => Ok(Self::unbuilt(name, &Ring::integers())
                .edit(|data| data.maker = Some(Rc::new(make)))),
        }
    }

    pub fn mu(n: u32, base: &Ring) -> Result<Self> {
        require_roots(n)?;
        let mu = Self::unbuilt(SchemeName::Mu(n as usize), base).edit(|data| data.roots = Some(n));
        Ok(mu.named("mu", vec![n.into(), base.clone().into()]))
    }

    /// Records the call that makes this value, for `source`.
    pub fn named(self, builtin: &'static str, arguments: Vec<Value>) -> Self {
        self.with_source(move || call_source(builtin, &arguments))
    }

    /// The same, for text that is dear to write.
    pub fn with_source(self, source: impl Fn() -> Outcome<String> + 'static) -> Self {
        self.edit(|data| data.source = Some(Rc::new(source)))
    }

    pub fn with_parameters(self, text: impl Fn(Notation) -> Outcome<String> + 'static) -> Self {
        self.edit(|data| data.parameters = Some(Rc::new(text)))
    }

    /// Gives each its place in the list, since their names and equations may coincide.
    pub fn numbered(list: Vec<Self>) -> Vec<Self> {
        let count = list.len();
        let number = |(i, scheme): (_, Self)| scheme.edit(|data| data.number = Some([i, count]));
        (1..).zip(list).map(number).collect()
    }

    /// Whether the two are one value.
    pub fn is_identical(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub(super) fn is_deferred(&self) -> bool {
        self.0.deferred.is_some()
    }

    pub fn name(&self) -> &SchemeName {
        &self.0.name
    }

    pub fn base(&self) -> &Ring {
        &self.0.base
    }

    /// The base, unless it was left out.
    pub fn stated_base(&self) -> Option<&Ring> {
        self.0.maker.is_none().then_some(self.base())
    }

    /// The n, if this is `mu(n, R)`.
    pub fn roots(&self) -> Option<u32> {
        self.0.roots
    }

    fn built(&self) -> Outcome<&(GroupScheme, Coordinates)> {
        if let Some(built) = self.0.built.get() {
            return Ok(built);
        }
        let built = match (self.0.roots, &self.0.deferred) {
            (Some(n), _) => {
                let (group, x) = GroupScheme::mu_with_coordinate(n as usize, self.base().order())?;
                (group, Coordinates::Variable(x))
            }
            (_, Some(group)) => (group.get()?.clone(), Coordinates::None),
            _ => self.settled()?.built()?.clone(),
        };
        Ok(self.0.built.get_or_init(|| built))
    }

    pub fn group(&self) -> Outcome<&GroupScheme> {
        Ok(&self.built()?.0)
    }

    /// The same, for a caller that goes on to the splitting field. A kernel on a curve is not built
    /// if its polynomial shows that field to be past the limit.
    pub fn group_to_split(&self) -> Outcome<&GroupScheme> {
        if self.0.deferred.is_some()
            && let Some(kernel) = &self.ties()?.kernel_of
        {
            let polynomial = kernel.isogeny.kernel_polynomial();
            SplittingDegree::over(polynomial.field()).include_roots(polynomial)?;
        }
        self.group()
    }

    pub fn coordinates(&self) -> Outcome<&Coordinates> {
        Ok(&self.built()?.1)
    }

    pub fn coefficients(&self) -> Outcome<Coefficients> {
        Ok(match self.roots() {
            Some(n) => Coefficients::Mu(n),
            None => Coefficients::Finite(self.group()?.clone()),
        })
    }
}
