"""Strands"""

from _drawings import tendon_profile
from loads import M_g, M_l, M_s, M_sd
from materials import A_strand, f_pi_lim, f_pj_lim, f_pu, f_t
from section import A, L, S, S_c_bot, b, h, y_b

from calcdoc import check, figure, series
from calcdoc.mechanics import (
    draw_section,
    harp_angle,
    harped_eccentricity,
    hold_down_force,
    stations,
    top_stress,
)
from calcdoc.units import ft, inch, ksi

## Force in one strand
Delta_f_p = 35 * ksi  # Total loss, as a lump sum
k_i = 1.13  # Force at release over final force

f_pj = 0.75 * f_pu  # Jacking stress
f_se = f_pj - Delta_f_p  # Stress after all losses
F_j = f_pj * A_strand  # Jacking force
F_e = f_se * A_strand  # Force after all losses
check(f_pj <= f_pj_lim, "Strand stress at jacking", ref="ACI 318-99")

## Prestress needed
# The prestress must bring the tension that the loads cause at the soffit, at midspan, down to the
# service limit.
f_g = M_g / S  # From self weight
f_s = M_s / S  # From the slab
f_sd = M_sd / S_c_bot  # From superimposed dead load
f_l = M_l / S_c_bot  # From live load
f_load = f_g + f_s + f_sd + f_l  # From all loads

# The least force goes with the greatest eccentricity, so the strands are first tried low in the beam.
e_trial = 12 * inch  # Trial eccentricity
P_trial = (f_load - f_t) / (1 / A + e_trial / S)  # Force needed
f_top_trial = top_stress(P_trial, e_trial, M_g, A, S)  # Top, with self weight only

# The design aims instead at no stress at the top under prestress and self weight. The stress is
# then triangular, and at the centroid it is half of that at the soffit.
f_req = f_s + f_sd + f_l - f_t  # Compression needed at the soffit
f_cg = f_req / 2  # Compression at the centroid
P_req = f_cg * A  # Force needed
N_req = P_req / F_e  # Strands needed

## Strands adopted
N_s = 10  # Straight strands
N_h = 4  # Harped strands
e_mid = 9 * inch  # Eccentricity at midspan
e_end = 6 * inch  # Eccentricity at the ends

N_p = N_s + N_h  # Number of strands
A_ps = N_p * A_strand  # Their area
P_e = N_p * F_e  # Force after all losses
P_i = k_i * P_e  # Force at release
e_req = S / P_e * (f_load - f_t - P_e / A)  # Eccentricity needed

f_pi = P_i / A_ps  # Strand stress at release
k_lim = f_pi_lim / f_se  # Factor that would just meet the limit
check(f_pi <= f_pi_lim, "Strand stress after release", ref="ACI 318-99", advisory=True)
# That check is advisory, because the factor $k_i$ is rounded to two decimals. An excess of more
# than that rounding does count:
check(k_lim + 0.005 - k_i >= 0, "Factor for the force at release", ref="ACI 318-99")
check(f_pj - f_pi <= Delta_f_p / 2, "No more than half of the loss is taken before release")

## Profile
y_s = 3 * inch  # Height of the straight strands
y_min = 2 * inch  # Least distance from a face to a group
l_end = 25 * inch  # Length of an end zone

a_h = 0.4 * L  # End of the beam to a hold-down
y_h_end = (N_p * (y_b - e_end) - N_s * y_s) / N_h  # Height of the harped strands at the ends
y_h_mid = (N_p * (y_b - e_mid) - N_s * y_s) / N_h  # Their height between the hold-downs
check(min(y_s, y_h_mid) >= y_min, "Strands lie above the soffit")
check(max(y_s, y_h_end, y_h_mid) <= h - y_min, "Strands lie below the top")
figure(
    draw_section(
        series([b]),
        series([h]),
        levels={
            "Straight strands": y_s,
            "Harped strands, between the hold-downs": y_h_mid,
            "Harped strands, at the ends": y_h_end,
        },
    ),
    caption="Heights of the centroids of the two groups of strands",
)

# The beam is symmetric, so the stations cover half of it. They include the hold-down, and both
# sides of the limit of the end zone.
n_x = 20  # Equal parts
x_1 = series([l_end, l_end + 0.1 * inch, a_h])  # Special points
x = stations(0 * ft, L / 2, n_x, x_1)  # Stations
e = harped_eccentricity(e_end, e_mid, a_h, L, x)  # Eccentricity of all strands
figure(
    tendon_profile(L, h, y_b, e_end, e_mid, a_h),
    caption="Centroid of all the strands, with hold-downs $a_h$ from each end",
)

## Hold-downs
# The hold-downs carry the harped strands at their jacking force.
Delta_y_h = y_h_end - y_h_mid  # Rise of the harped strands
P_h = N_h * F_j  # Force in them
theta = harp_angle(Delta_y_h, a_h)
F_hold = hold_down_force(P_h, theta)
