" Vim syntax file for gsx. `gsx --syntax vim` generates it.

if exists('b:current_syntax')
  finish
endif
let s:options = &cpoptions
set cpoptions&vim

syntax keyword gsxKeyword and break catch continue else fn for if import in not or return try while
syntax keyword gsxBoolean false true
syntax keyword gsxConstant Gm Q Z args nothing x y
syntax keyword gsxFunction AbelianGroup Alternating Aut Dihedral DualPair EllipticCurve Ext Ext1
  \ Extension GF GaloisModule GroupScheme H0 H1 H2 Hochschild Hom HopfAlgebra
  \ HyperellipticCurve Jacobian MaximalOrder MordellWeil Order PermutationGroup
  \ Pic Primitive Quaternion Real Selmer Sha Sigma Symmetric Torsor Units
  \ a_number abs adjoint algebra all alpha antipode any append append_line
  \ artin_conductor assert assumptions augmentation_ideal automorphisms
  \ bad_primes base base_change basis binomial cartesian ceil centre certify
  \ change_model characteristic charpoly chase_maps class_invariant class_number
  \ clock coaction cocycle codomain coefficients cokernel colon
  \ commutator_subgroup component_group compose composition_factors
  \ composition_series comultiplication concat conductor connecting_map constant
  \ coordinate_functions coordinates corestriction cotangent_space counit count
  \ cover covering covering_map crt cup cyclic_covers cyclotomic
  \ cyclotomic_order datum decimal degree denominator derivative det
  \ dieudonne_module dihedral_module dirichlet_character discriminant div
  \ division_polynomial divisor divisors domain dominates dot dual dual_selmer
  \ elements enumerate equations error euler_phi exact_sequence exchange exit
  \ exp expand explain exponent extension exterior_power factor factorial fiber
  \ fibre fields filter flat_classes floor fold[] forget frobenius galois_action
  \ gcd gen generator generators generic_basis generic_fibre gens genus
  \ geometric_invariants group group_ring group_schemes height help
  \ hilbert_symbol hom hom_from_matrix hom_scheme homology ideal identity
  \ identity_component identity_matrix image in_coordinates inclusion
  \ intersection invariants inverse is_commutative is_connected is_constant
  \ is_etale is_field is_finite is_injective is_invertible is_irreducible
  \ is_isomorphic is_isomorphism is_locally_soluble is_maximal is_multiplicative
  \ is_normal is_prime is_principal is_semistable is_simple is_square
  \ is_squarefree is_surjective is_trivial is_unit isogenies isogeny isomorphism
  \ isqrt j_invariant join katz_mazur kernel kernel_polynomial keys kronecker
  \ kummer kummer_maps kummer_pair kummer_torsor last latex latex_table law lcm
  \ leading_coefficient len length lie_dimension lift lifting_obstruction lifts
  \ local_classes local_image localise localize log long_exact_sequence map
  \ matrix max min minimal_model minpoly model models moebius mu
  \ multiplicative_order next_prime norm numerator obstructions oort_tate
  \ opposite order order_statistics orthogonal pairing parse picture places
  \ point point_at_infinity points poitou_tate polynomial position powmod
  \ preimage prime_divisors primes primes_above print prod product projection
  \ pullback pushforward pushout quadratic_integers quadratic_order quit
  \ quotient ramified_primes range rank rank_bound rank_bounds read_curves
  \ read_dual_pair read_lines reduction regulator relations repeat restriction
  \ resultant reverse ring root_number roots round semidirect_product
  \ serre_weight sign singular_primes sort source split splitting_field sqrt
  \ squarefree_part starts_with str subgroup subgroups subsets subst sum
  \ symmetric_power table tally tamagawa_number tate_oort_ideals tate_pairing
  \ tate_twist tensor to_gp to_json torsion torsor torsors trace
  \ trace_of_frobenius translate transpose trim twist type unique
  \ unramified_classes valuation var variables verschiebung weil_restriction
  \ within write_csv write_dual_pair write_file xgcd xi zip

syntax match gsxNumber /\<\d\+/
syntax match gsxField /\.\K\k*/
syntax match gsxOperator /->\|\.\.\|[-+*\/%^<>=]\|!=/
syntax match gsxEscape /\\[nrt"'\\]/ contained
syntax region gsxString start=/"/ skip=/\\./ end=/"\|$/ contains=gsxEscape
syntax region gsxString start=/'/ skip=/\\./ end=/'\|$/ contains=gsxEscape
syntax match gsxComment /#.*/ contains=@Spell

highlight default link gsxKeyword Keyword
highlight default link gsxBoolean Boolean
highlight default link gsxConstant Constant
highlight default link gsxFunction Function
highlight default link gsxNumber Number
highlight default link gsxOperator Operator
highlight default link gsxEscape SpecialChar
highlight default link gsxString String
highlight default link gsxComment Comment

let b:current_syntax = 'gsx'
let &cpoptions = s:options
unlet s:options
