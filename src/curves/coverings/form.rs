//! Polynomials over Z in at most four variables.

use rug::Integer;

use crate::arith::{Monomial, Multivariate};

/// The exponents of the four variables.
pub type FormMonomial = [u8; 4];

pub type Form = Multivariate<FormMonomial, Integer>;

impl Monomial for FormMonomial {
    fn times(&self, other: &Self) -> Self {
        [0, 1, 2, 3].map(|i| self[i] + other[i])
    }
}

/// The monomials of one degree in the first few variables, from the highest power of the first on.
pub fn monomials(variables: usize, degree: u8) -> Vec<FormMonomial> {
    if variables == 1 {
        return vec![[degree, 0, 0, 0]];
    }
    let with = |rest| {
        let later = monomials(variables - 1, rest).into_iter();
        later.map(move |[a, b, c, _]| [degree - rest, a, b, c])
    };
    (0..=degree).flat_map(with).collect()
}

impl Form {
    pub fn constant(c: impl Into<Integer>) -> Self {
        Self::from_iter([([0; 4], c.into())])
    }

    /// The product of the variables with these numbers.
    pub fn monomial(variables: &[usize]) -> Self {
        let mut exponents = [0; 4];
        variables.iter().for_each(|&i| exponents[i] += 1);
        Self::from_iter([(exponents, 1.into())])
    }

    pub fn variables(count: usize) -> Vec<Self> {
        (0..count).map(|i| Self::monomial(&[i])).collect()
    }

    /// From coefficients, in the order of `monomials`.
    pub fn from_coefficients(variables: usize, degree: u8, coefficients: &[Integer]) -> Self {
        let monomials = monomials(variables, degree).into_iter();
        monomials.zip(coefficients.iter().cloned()).collect()
    }

    /// The quadratic form x M x^T.
    pub fn quadratic(entry: impl Fn(usize, usize) -> Integer, variables: usize) -> Self {
        let pairs = (0..variables).flat_map(|i| (0..variables).map(move |j| (i, j)));
        pairs
            .map(|(i, j)| Self::monomial(&[i, j]).times(entry(i, j)))
            .sum()
    }

    /// Those of one degree, in the order of `monomials`.
    pub fn coefficients(&self, variables: usize, degree: u8) -> Vec<Integer> {
        monomials(variables, degree)
            .iter()
            .map(|m| self.coefficient(m))
            .collect()
    }

    pub fn degree(&self) -> u8 {
        self.terms().map(|(m, _)| m.iter().sum()).max().unwrap_or(0)
    }

    pub fn content(&self) -> Integer {
        self.terms().fold(Integer::new(), |gcd, (_, c)| gcd.gcd(c))
    }

    pub fn times(&self, factor: impl Into<Integer>) -> Self {
        self.scaled(&factor.into())
    }

    /// The quotient by a divisor of the content.
    pub fn over(&self, divisor: &Integer) -> Self {
        self.map(|c| c.div_exact_ref(divisor).into())
    }

    pub fn modulo(&self, modulus: &Integer) -> Self {
        self.map(|c| c.modulo_ref(modulus).into())
    }

    /// The inner product of the coefficients.
    pub fn dot(&self, other: &Self) -> Integer {
        self.terms().map(|(m, c)| other.coefficient(m) * c).sum()
    }

    /// The coefficient of a power of one variable.
    pub fn part(&self, variable: usize, power: u8) -> Self {
        let terms = self.terms().filter(|(m, _)| m[variable] == power);
        let remove = |(m, c): (&FormMonomial, &Integer)| {
            let mut m = *m;
            m[variable] = 0;
            (m, c.clone())
        };
        terms.map(remove).collect()
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let term = |(m, c): (&FormMonomial, &Integer)| {
            let mut lower = *m;
            lower[variable] = m[variable].checked_sub(1)?;
            Some((lower, c.clone() * m[variable]))
        };
        self.terms().filter_map(term).collect()
    }

    pub fn gradient(&self, variables: usize) -> Vec<Self> {
        (0..variables).map(|i| self.derivative(i)).collect()
    }

    /// The matrix of second derivatives.
    pub fn hessian(&self, variables: usize) -> Vec<Vec<Self>> {
        self.gradient(variables)
            .iter()
            .map(|f| f.gradient(variables))
            .collect()
    }

    pub fn evaluate(&self, point: &[Integer]) -> Integer {
        let term =
            |(m, c): (&FormMonomial, &Integer)| factors(m).fold(c.clone(), |c, i| c * &point[i]);
        self.terms().map(term).sum()
    }

    /// Puts a form for each variable.
    pub fn compose(&self, forms: &[Self]) -> Self {
        let term = |(m, c): (&FormMonomial, &Integer)| {
            factors(m).fold(Self::constant(c), |product, i| &product * &forms[i])
        };
        self.terms().map(term).sum()
    }

    /// The restriction to the span of some points, in the coordinates that they give.
    pub fn restrict(&self, points: &[Vec<Integer>]) -> Self {
        let variables = Self::variables(points.len());
        let coordinate = |j| {
            variables
                .iter()
                .zip(points)
                .map(|(x, point)| x.times(&point[j]))
                .sum()
        };
        self.compose(&(0..points[0].len()).map(coordinate).collect::<Vec<_>>())
    }
}

/// The numbers of the variables in a monomial, with repeats.
pub fn factors(monomial: &FormMonomial) -> impl Iterator<Item = usize> {
    (0..4).flat_map(|i| std::iter::repeat_n(i, monomial[i].into()))
}

/// By expansion along the first row, which suits sizes up to 5.
pub fn determinant(rows: &[Vec<Form>]) -> Form {
    fn expand(rows: &[Vec<Form>], columns: &[usize]) -> Form {
        let Some((first, rest)) = rows.split_first() else {
            return Form::constant(1);
        };
        let term = |(k, &j): (usize, &usize)| {
            let product = &first[j] * &expand(rest, &[&columns[..k], &columns[k + 1..]].concat());
            if k % 2 == 0 { product } else { -&product }
        };
        let columns = columns.iter().enumerate();
        columns
            .filter(|&(_, &j)| !first[j].is_zero())
            .map(term)
            .sum()
    }
    expand(rows, &Vec::from_iter(0..rows.len()))
}

/// The determinant of the gradients of as many forms as variables.
pub fn jacobian(forms: &[&Form]) -> Form {
    determinant(
        &forms
            .iter()
            .map(|f| f.gradient(forms.len()))
            .collect::<Vec<_>>(),
    )
}
