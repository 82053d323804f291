"""Published ratings, as printed. Two figures are those of the mesh's two gears.

The cases are in `rating_cases`, and their sources in docs/validation.md.
"""

from decimal import Decimal

import rating_cases as cases


def _figures(text):
    return {symbol: figures for symbol, *figures in map(str.split, text.split(";"))}


ISO_TR = _figures(
    """F_t 127352; v 2.6642; v_w 2.67035; f_pt 8.5 9.0; f_pb 7.95024 8.4179; f_falpha 9.5; f_Hbeta 8.0 9.0; K_v 1.00;
    Z_v 0.96911; sigma_H0 1207; sigma_H 1299 1299; sigma_HP 1338 1415; S_H 1.03 1.09;
    sigma_F0 350 339; sigma_F 395 382; sigma_FP 824 860; S_F 2.09 2.25"""
)
STPLUS = _figures(
    """F_t 3611.1; v_w 5.749; N 0.071; m_red 0.012; f_pb 7; f_falpha 8; K_v 1.03; K_Fbeta 1.21; K_Halpha 1.00;
    K_Falpha 1.00; f_ZCa 1.20; Z_B 1.075; Z_D 1.000; Z_H 2.342; Z_E 191.6; Z_eps 0.924; Z_beta 1.000; Z_L 0.960;
    Z_R 1.037; Z_v 0.985; Z_W 1.000; Z_NT 1.00 1.00; sigma_H0 1013.8; sigma_H 1270.3 1181.6; sigma_HP 1480.9 1480.9;
    S_H 1.166 1.253; alpha_Fen 23.206 22.975; Y_F 2.087 1.866; f_eps 1.000; q_s 1.93 2.18; Y_S 1.758 1.856;
    Y_deltarelT 0.994 0.997; Y_RrelT 0.957; Y_X 1.000; sigma_F0 210.3 198.5; sigma_F 262.2 247.5;
    sigma_FP 903.7 906.1; S_F 3.446 3.661"""
)
KISSSOFT_HELICAL = _figures(
    """F_t 240064.4; v 20.83; f_pt 14.0 17.0; f_pb 13.1 15.9; f_falpha 18.0 22.0; f_Hbeta 18.0 19.0; y_p 1.2; y_f 1.6;
    y_alpha 1.2; C_R 0.898; C_B 0.975; c_prime 13.832; c_gamma_alpha 18.632; c_gamma_beta 15.837; m_red 0.36503;
    n_E1 2843; N 0.410; K_v 1.092; K_Fbeta 1.136; K_Halpha 1.069; K_Falpha 1.069; Z_H 2.307; Z_E 189.812; Z_eps 0.827;
    Z_beta 1.008; Z_BD 1.00 1.00; Z_L 1.020; Z_v 1.022; Z_R 1.007; Z_W 1.000; Z_NT 0.850 0.881; sigma_H0 570.79;
    sigma_H 739.61 739.61; sigma_HG 1338.30 1387.31; sigma_HP 1070.64 1109.85; S_H 1.81 1.88; s_Fn 31.18 32.75;
    rho_F 5.95 5.39; h_Fe 14.06 16.11; alpha_Fen 23.89 22.20; Y_F 1.18 1.24; Y_S 2.28 2.35; Y_beta 0.917; Y_B 1.00;
    Y_NT 0.850 0.870; Y_deltarelT 1.001 1.005; Y_RrelT 0.957; Y_X 0.910; sigma_F0 117.92 127.69; sigma_F 195.64 211.85;
    sigma_FG 637.15 654.72; sigma_FP 408.43 419.69; S_F 3.26 3.09"""
)
KISSSOFT_SUN = _figures(
    """F_t 779454.877; y_p 2.325; y_f 2.475; C_R 0.862; c_prime 12.362; c_gamma_alpha 13.426; m_red 0.6606; n_E1 2266;
    K_gamma 1.10; K_Fbeta 1.12; K_Halpha 1.00; Z_H 2.06; Z_eps 0.981; Z_BD 1.04 1.05; Z_L 1.020; Z_v 0.961; Z_R 1.024;
    Z_NT 0.909 0.937; sigma_H0 759.92; sigma_H 996.13 1002.73; sigma_HG 1368.61 1410.69; S_H 1.37 1.41;
    s_Fn 101.18 104.13; rho_F 18.12 17.19; h_Fe 64.83 65.24; Y_F 1.56 1.44; Y_S 2.06 2.14; Y_M 1.00 0.70;
    Y_NT 0.888 0.906; Y_deltarelT 1.003 1.005; Y_X 0.800; sigma_F0 113.46 108.94; sigma_F 175.90 168.90;
    sigma_FG 586.11 419.35; S_F 3.33 2.48"""
)
KISSSOFT_RING = _figures(
    """F_t 779454.877; y_p 5.419; y_f 6.071; c_prime 13.289; c_gamma_alpha 16.063; m_red 2.4597; n_E1 1435;
    K_Fbeta 1.12; K_Halpha 1.00; Z_H 2.71; Z_eps 0.952; Z_BD 1.00 1.00; Z_L 1.038; Z_v 0.916; Z_R 1.025;
    Z_W 1.000 1.135; Z_NT 0.937 0.940; sigma_H0 588.62; sigma_H 758.46 758.46; sigma_HG 1368.95 727.36; S_H 1.80 0.96;
    s_Fn 104.13 129.40; rho_F 17.19 22.24; h_Fe 49.53 78.40; alpha_Fen 29.87 19.59; Y_F 1.14 1.27; Y_S 2.38 2.13;
    Y_NT 0.906 0.907; Y_deltarelT 1.005 1.003; Y_X 0.800 0.850; sigma_F0 95.70 95.32; sigma_F 154.50 153.89;
    sigma_FG 419.35 429.14; S_F 2.71 2.79"""
)
PUBLISHED = {
    "ISO/TR 6336-30": (cases.iso_tr_6336_30, ISO_TR),
    "STplus": (lambda: cases.stplus_fzg_c(factors={"K_Hbeta": 1.32}), STPLUS),
    "KISSsoft helical": (cases.kisssoft_helical, KISSSOFT_HELICAL),
    "KISSsoft sun mesh": (lambda: cases.kisssoft_planetary()[0], KISSSOFT_SUN),
    "KISSsoft ring mesh": (lambda: cases.kisssoft_planetary()[1], KISSSOFT_RING),
}


def compared(sheet, figures):
    """For each printed figure: the symbol, ours, theirs as printed, and half its last digit."""
    for symbol, printed in figures.items():
        ours = sheet[symbol] if isinstance(sheet[symbol], tuple) else (sheet[symbol],)
        for value, figure in zip(ours if len(printed) == 2 else (max(ours),), printed, strict=True):
            yield symbol, value, figure, 0.5 * 10.0 ** Decimal(figure).as_tuple().exponent
