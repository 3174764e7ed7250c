"""Beam, loads and materials"""

from calcdoc import check, figure, sketch
from calcdoc.units import GPa, MPa, kN, m, mm

## Geometry
L = 24 * m  # Span
h = 1035 * mm  # Overall depth
b = 930 * mm  # Overall width
A = 478200 * mm**2  # Area
I = 0.06396 * m**4  # Second moment of area

y_b = h / 2  # Height of the centroid, assumed
delta_lim = L / 250  # Deflection limit [BS 8110]

## Tendon
# The tendon runs straight from each anchorage to a kink, and is level between the two kinks.
P_i = 6800 * kN  # Prestress at transfer
P_e = 4500 * kN  # Prestress after losses
e_end = 0 * mm  # Eccentricity at the supports
e_drape = 260 * mm  # Drape, from support to kink
a = 8 * m  # Distance from support to kink

check(a <= L / 2, "The kinks lie in their own halves of the span")
check(max(abs(e_end), abs(e_end + e_drape)) < y_b, "The tendon lies inside the beam")
check(P_e <= P_i, "Losses lower the prestress")

# The prestress moment is $P e$ at each section. Integrating it twice along the span gives the
# same camber as a straight tendon at this eccentricity:
e_eq = e_end + e_drape * (1 - 4 * a**2 / (3 * L**2))  # Equivalent eccentricity

## Loads
g = 11.26 * kN / m  # Self weight
q = 30 * kN / m  # Imposed load

w_tot = g + q  # Total service load
w_perm = 2 / 3 * w_tot  # Permanent part
check(g - 23 * kN / m**3 * A >= 0, "The self weight is no less than that of the section")
check(w_perm - g >= 0, "The permanent part includes the self weight")

beam = sketch(stretch=3).rectangle((0, -h / 2), L, h).load((0, h / 2), w_tot, (L, h / 2))
beam.line([(0, 0), (L, 0)], "centre").support((0, -h / 2)).support((L, -h / 2), "roller")
beam.line([(0, -e_end), (a, -e_end - e_drape), (L - a, -e_end - e_drape), (L, -e_end)], "steel")
beam.dimension((0, -h / 2), (a, -h / 2)).dimension((0, -h / 2), (L, -h / 2))
figure(beam, "The beam and its tendon, with the centroid at mid-depth")

## Concrete
f_cu = 40 * MPa  # Cube strength at 28 days
f_cu_t = 50 * MPa  # Cube strength after a year

E_28 = (20 + 0.2 * f_cu / MPa) * GPa  # Modulus at 28 days [BS 8110-2]
E_t = E_28 * (0.4 + 0.6 * f_cu_t / f_cu)  # Modulus of aged concrete [BS 8110-2]

### Creep
# The creep coefficient is read from the chart in BS 8110-2, for outdoor exposure and the effective
# thickness below. The exposed perimeter is taken as $2(b + h)$, which is exact for a rectangle or
# a T; an I-section has a longer perimeter, and so a smaller thickness.
t_eff = 2 * A / (2 * (b + h))  # Effective thickness [BS 8110-2]
phi = 0.9  # Creep coefficient [BS 8110-2]
E_eff = E_t / (1 + phi)  # Effective modulus under permanent load [BS 8110-2]
