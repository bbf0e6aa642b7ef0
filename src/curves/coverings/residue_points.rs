//! All points of a cubic or of two quadrics modulo a good prime, in machine words.

use rug::Integer;

use super::form::{Form, factors};
use super::model::Model;
use super::special_fibre::{whole, zeros};
use crate::arith::modular;
use crate::error::{Error, Result};

/// Unused coordinates are 0.
pub type Words = [u64; 4];

/// A form modulo a number below 2^60.
pub struct WordForm {
    terms: Vec<(u64, Vec<usize>)>,
    modulus: u64,
}

impl WordForm {
    pub fn new(form: &Form, modulus: u64) -> Self {
        let term = |(m, c)| (modular::reduce(c, modulus), factors(m).collect());
        Self {
            terms: form.terms().map(term).collect(),
            modulus,
        }
    }

    pub fn evaluate(&self, x: &Words) -> u64 {
        // A residue times a coordinate has 120 bits, so most products need no division.
        let modulus = u128::from(self.modulus);
        let times =
            |c: u128, &i: &usize| (if c >> 60 == 0 { c } else { c % modulus }) * u128::from(x[i]);
        let terms = self
            .terms
            .iter()
            .map(|(c, factors)| factors.iter().fold((*c).into(), times));
        (terms.sum::<u128>() % modulus) as u64
    }
}

/// A curve seen from one of its points: the forms on a basis that ends in that point.
struct Projection {
    forms: Vec<Form>,
    /// The old coordinates, in terms of the new.
    back: Vec<WordForm>,
}

impl Projection {
    fn new(forms: &[Form], n: usize, p: u64) -> Result<Self> {
        let point = zeros(forms, whole(n), &p.into(), 0)?.points.pop();
        let point = point
            .ok_or_else(|| Error::internal("a smooth curve of genus one has no point modulo p"))?;
        let mut basis = whole(n);
        basis.remove(point.iter().take_while(|c| c.is_zero()).count());
        basis.push(point);
        Ok(Self {
            forms: forms.iter().map(|f| f.restrict(&basis)).collect(),
            back: Form::variables(n)
                .iter()
                .map(|x| WordForm::new(&x.restrict(&basis), p))
                .collect(),
        })
    }

    fn original(&self, x: &Words) -> Words {
        [0, 1, 2, 3].map(|i| self.back.get(i).map_or(0, |f| f.evaluate(x)))
    }
}

/// Each line through a point of a cubic meets it in the two roots of a quadratic.
fn on_cubic(cubic: &Form, p: u64, visit: &mut dyn FnMut(Words) -> Result<()>) -> Result<()> {
    let projection = Projection::new(std::slice::from_ref(cubic), 3, p)?;
    let parts = [2, 1, 0].map(|k| WordForm::new(&projection.forms[0].part(2, k), p));
    let mul = |a, b| modular::mul(a, b, p);
    visit(projection.original(&[0, 0, 1, 0]))?;
    for (x, y) in (0..p).map(|t| (1, t)).chain([(0, 1)]) {
        let [a, b, c] = parts.each_ref().map(|f| f.evaluate(&[x, y, 0, 0]));
        let mut meet =
            |scale, z: u64| visit(projection.original(&[mul(scale, x), mul(scale, y), z % p, 0]));
        if a == 0 {
            if b != 0 {
                meet(b, p - c)?;
            }
            continue;
        }
        let discriminant = (mul(b, b) + mul(p - 4, mul(a, c))) % p;
        let root = modular::pow(discriminant, (p + 1) / 4, p);
        if mul(root, root) == discriminant {
            meet(mul(2, a), p - b + root)?;
            meet(mul(2, a), 2 * p - b - root)?;
        }
    }
    Ok(())
}

/// From one of its points, the meet of the quadrics w L1 + q1 and w L2 + q2 is the cubic L1 q2 = L2 q1.
fn on_quadrics(pair: &[Form], p: u64, visit: &mut dyn FnMut(Words) -> Result<()>) -> Result<()> {
    let projection = Projection::new(pair, 4, p)?;
    let parts = [0, 1].map(|i| [1, 0].map(|k| projection.forms[i].part(3, k)));
    let [[l1, q1], [l2, q2]] = &parts;
    let cubic = &(l1 * q2) - &(l2 * q1);
    let parts = parts.map(|pair| pair.map(|f| WordForm::new(&f, p)));
    on_cubic(&cubic, p, &mut |x| {
        let lift = |[linear, quadratic]: &[WordForm; 2]| {
            let scale = Some(linear.evaluate(&x)).filter(|&scale| scale != 0)?;
            let mut point = x.map(|c| modular::mul(c, scale, p));
            point[3] = (p - quadratic.evaluate(&x)) % p;
            Some(point)
        };
        visit(projection.original(&parts.iter().find_map(lift).unwrap_or([0, 0, 0, 1])))
    })
}

impl Model {
    /// The least good prime from a bound on that `visit_points` takes.
    pub fn search_prime(&self, least: u64) -> u64 {
        let (discriminant, mut p) = (
            self.invariants().discriminant(),
            Integer::from(least.max(6) - 1),
        );
        loop {
            p.next_prime_mut();
            if p.mod_u(4) == 3 && !discriminant.is_divisible(&p) {
                return p.to_u64_wrapping();
            }
        }
    }

    /// Visits each point of a cubic or of two quadrics at least once.
    pub fn visit_points(&self, p: u64, visit: &mut dyn FnMut(Words) -> Result<()>) -> Result<()> {
        match self.forms() {
            [cubic] => on_cubic(cubic, p, visit),
            pair => on_quadrics(pair, p, visit),
        }
    }
}
