"""Strands"""

from _drawings import tendon_profile
from actions import L, L_drape, L_t, M_g, M_ll, M_sdl, M_slab, x
from materials import f_pj_lim, f_pk, sigma_t, sigma_t_end, sigma_t_tr
from section import A_c, S_bot, S_bot_comp, d_strand, h, t_bot, y_c, y_comp, y_p

from calcdoc import ceil, check, figure, interp, minimum, table, where
from calcdoc.units import cm

## Number of strands
# The strands must hold the soffit at midspan within the tension limit, under all loads and after
# all losses. The losses are first estimated at 30 %.
A_strand = 1.40 * cm**2  # Area of one strand
N_p = 24  # Number of strands

e_mid = y_c - y_p  # Eccentricity in the bare girder
e_comp = y_comp - y_p  # Eccentricity in the composite section
M_bare = interp(L / 2, x, M_g) + interp(L / 2, x, M_slab)  # Moment on the bare girder
M_comp = interp(L / 2, x, M_sdl) + interp(L / 2, x, M_ll)  # Moment on the composite section
sigma_load = M_bare / S_bot + M_comp / S_bot_comp  # Soffit stress from the loads
P_req = (sigma_load - sigma_t) / (1 / A_c + e_mid / S_bot)  # Prestress needed

f_pj = 0.75 * f_pk  # Jacking stress
f_pe_est = 0.7 * f_pj  # Estimated final stress
A_req = P_req / f_pe_est  # Area needed
N_req = ceil(A_req / A_strand)  # Strands needed
A_ps = N_p * A_strand  # Area provided
P_j = f_pj * A_ps  # Jacking force

check(A_req <= A_ps, "Area of strand")
check(f_pj <= f_pj_lim, "Strand stress at jacking", ref="TS 3233")

## Profile
y_drape = 30 * cm  # Rise of the strands at the ends

e_end = e_mid - y_drape  # Eccentricity at the ends
check(2 * d_strand <= y_p <= t_bot, "Strands lie in the bottom flange at midspan")
check(0 * cm <= y_drape < e_mid, "Strands rise, but stay below the centroid")
z = minimum(x, L - x)  # Distance to the nearer end
e = e_end + y_drape * minimum(1, z / L_drape)  # Eccentricity of the draped strands
eta = minimum(1, z / L_t)  # Share of the prestress that has built up
sigma_t_lim = where(z <= L_t, sigma_t_end, sigma_t_tr)  # Tension limit at transfer

figure(
    tendon_profile(L, h, y_c, y_p, y_drape, L_drape),
    caption="Profile of the centroid of the strands",
)
table(x, z, e, eta, sigma_t_lim, caption="Eccentricity, build-up of prestress and tension limit")
