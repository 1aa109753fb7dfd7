"""EN 1992-4:2018: as TR 029 for bonded anchors and ETAG 001 Annex C for mechanical ones, except for what is here."""

from collections.abc import Mapping
from typing import ClassVar

from anchorlib.codes.actions import NOTHING_SUSTAINED
from anchorlib.codes.base import Mode
from anchorlib.codes.etag001 import Etag001
from anchorlib.codes.interaction import Rule
from anchorlib.codes.tr029 import Tr029
from anchorlib.equation import Angle, Factor, Force, Length, Stress, equation
from anchorlib.mechanics.group import Group
from anchorlib.mechanics.shear import Shear
from anchorlib.numeric import (
    Mask,
    Num,
    anywhere,
    at_least,
    cos,
    hypot,
    maximum,
    minimum,
    negate,
    pi,
    ratio,
    sin,
    sqrt,
    where,
)
from anchorlib.units import FACTOR, FORCE, LENGTH


@equation("f_ck")
def strength_that_counts(f_c: Stress) -> Stress:
    """Cylinder strength, as far as it counts."""
    return minimum(f_c, 60)


@equation("psi_sus")
def sustained_load(psi0_sus: Factor, alpha_sus: Factor) -> Factor:
    """Sustained load."""
    return minimum(1, psi0_sus + 1 - alpha_sus)


@equation("N^0_Rk,p")
def basic_bond(psi_sus: Factor, d: Length, h_ef: Length, tau_Rk: Stress) -> Force:
    """Basic resistance to combined pull-out and cone failure."""
    return psi_sus * pi * d * h_ef * tau_Rk


@equation("s_cr,Np")
def bond_spacing(d: Length, psi_sus: Factor, tau_Rk_ucr: Stress, h_ef: Length) -> Length:
    """Critical spacing for bond."""
    return minimum(7.3 * d * sqrt(psi_sus * tau_Rk_ucr), 3 * h_ef)


@equation("tau_Rk,c")
def bond_at_cone_failure(k_1: Factor, h_ef: Length, f_ck: Stress, d: Length) -> Stress:
    """Bond stress at which the cone fails."""
    return k_1 * sqrt(h_ef * f_ck) / (pi * d)


@equation("psi^0_g,Np")
def bond_group_limit(n: Factor, tau_Rk: Stress, tau_Rk_c: Stress) -> Factor:
    """Group effect at no spacing."""
    return maximum(1, sqrt(n) - (sqrt(n) - 1) * (tau_Rk / tau_Rk_c) ** 1.5)


@equation("psi_M,N")
def compression_nearby(z: Length, h_ef: Length) -> Factor:
    """Compression under the plate, which confines the cone."""
    return maximum(1, 2 - z / (1.5 * h_ef))


@equation("N_Rk,c,M")
def confined_cone(psi_M_N: Factor, N_Rk_c: Force) -> Force:
    """Resistance of the confined cone."""
    return psi_M_N * N_Rk_c


@equation("N^0_Rk,sp")
def basic_splitting(N0_Rk_p: Force, N0_Rk_c: Force) -> Force:
    """Basic resistance to splitting, as none is assessed."""
    return minimum(N0_Rk_p, N0_Rk_c)


@equation("psi_h,sp")
def splitting_thickness(h: Length, h_min: Length, h_ef: Length, c_1: Length) -> Factor:
    """Member thickness."""
    return minimum((h / h_min) ** (2 / 3), maximum(1, ((h_ef + 1.5 * c_1) / h_min) ** (2 / 3)), 2)


@equation("l_f")
def bearing_length(h_ef: Length, d: Length) -> Length:
    """Length that bears in shear."""
    return where(at_least(24, d), minimum(h_ef, 12 * d), minimum(h_ef, maximum(8 * d, 300)))


@equation("psi_alpha,V")
def load_direction(alpha_V: Angle) -> Factor:
    """Direction of the shear."""
    return 1 / sqrt(cos(alpha_V) ** 2 + (0.5 * sin(alpha_V)) ** 2)


class En1992(Tr029):
    name = "en1992-4"
    title = "EN 1992-4:2018"
    bases = ("en1992-4", "etag")
    kinds = ("bonded", "mechanical")
    reads = Tr029.reads | {"N_sustained"}
    symbols: ClassVar[Mapping[str, str]] = {"gamma_2": "gamma_inst", "k": "k_8", "k_V": "k_9", "l": "l_a"}
    clauses: ClassVar[Mapping[str, str]] = {
        "dimensions": "Approval",
        "forces": "Rigid plate, elastic anchors",
        "materials": "EN 1992-4",
        "tension_steel": "EN 1992-4, 7.2",
        "tension_pullout": "EN 1992-4, 7.2",
        "tension_bond": "EN 1992-4, 7.2",
        "basic_bond": "EN 1992-4 (7.14)",
        "tension_cone": "EN 1992-4, 7.2",
        "basic_cone": "EN 1992-4 (7.2)",
        "tension_splitting": "EN 1992-4 (7.23)",
        "shear_steel": "EN 1992-4, 7.2",
        "shear_pryout": "EN 1992-4, 7.2",
        "shear_edge": "EN 1992-4, 7.2",
        "basic_edge": "EN 1992-4 (7.41)",
        "interaction": "EN 1992-4, Table 7.3",
        "seismic": "EN 1992-4, Annex C",
        "linear": "EN 1992-4, Annex C",
        "fire": "EN 1992-4, Annex D",
    }

    def concrete_strength(self) -> Num:
        return self.calc(strength_that_counts, self.calc.named("f_c", self.situation.strength(self.f.f_ck, 20.0)))

    def class_ratio(self) -> tuple[Num, Num]:
        return super().class_ratio() if self.f.product.basis == "etag" else (self.f_ck, 20.0)

    def cone_factor(self) -> Num:
        assessed = self.data.get("k_cr" if self.cracked else "k_ucr")
        return assessed or self.calc.state("k_1", 7.7 if self.cracked else 11.0, FACTOR, self.state_of_concrete())

    def anchorage(self) -> Mode | None:
        if self.bonded:
            return super().anchorage()
        self.calc.warn(self.case.N_sustained > 0, "N_sustained has no effect on a mechanical anchor.")
        return Etag001.anchorage(self)

    def basic_bond(self, tau_Rk: Num) -> Num:
        calc = self.calc
        calc.assume("ψ⁰_sus = 0.6, as the approval gives none.", "psi0_sus" not in self.data)
        calc.warn(
            (self.tension.total > 0) & (self.sustained == 0),
            NOTHING_SUSTAINED,
        )
        alpha_sus = calc.state("alpha_sus", self.sustained, FACTOR, "Sustained part of the tension")
        self.psi_sus = calc(sustained_load, self.data.get("psi0_sus", 0.6), alpha_sus)
        return calc(basic_bond, self.psi_sus, self.f.d, self.f.h_ef, tau_Rk)

    def bond_spacing(self, tau_Rk_ucr: Num) -> Num:
        return self.calc(bond_spacing, self.f.d, self.psi_sus, tau_Rk_ucr, self.f.h_ef)

    def bond_group_limit(self, n: Num) -> Num:
        tau_Rk_c = self.calc(bond_at_cone_failure, self.cone_factor(), self.f.h_ef, self.f_ck, self.f.d)
        return self.calc(bond_group_limit, n, self.tau_Rk, tau_Rk_c)

    def cone_in_tension(self, group: Group) -> Num:
        calc, tension, h_ef = self.calc, self.tension, self.f.h_cone
        N_Rk_c = self.cone(group)
        if anywhere(tension.compression > 0):
            pressed = (tension.total > 0) & at_least(tension.compression, 0.8 * tension.total)
            if anywhere(confined := pressed & at_least(minimum(*self.layout.edges), 1.5 * h_ef)):
                z = calc.state("z", tension.lever, LENGTH, "Between the resultants of tension and compression")
                N_Rk_c = where(confined, calc(confined_cone, calc(compression_nearby, z, h_ef), N_Rk_c), N_Rk_c)
        return N_Rk_c

    def cannot_split(self, c_cr_sp: Num) -> tuple[Mask, str]:
        group = self.tension.group
        far = at_least(group.c_min, where(group.n > 1, 1.2, 1.0) * c_cr_sp)
        return far, "Every edge is at least c_cr,sp away from one anchor, or 1.2·c_cr,sp from a group."

    def basic_splitting(self) -> Num:
        if "N0_Rk_sp" in self.data:
            return self.data("N0_Rk_sp")
        return self.calc(basic_splitting, self.N0_Rk_p, super().basic_splitting())

    def splitting_thickness(self, group: Group) -> Num:
        c_1 = self.calc.named("c_1", group.c_min)
        return self.calc(splitting_thickness, self.case.h, self.f.h_min, self.f.h_cone, c_1)

    def pry_out(self, group: Group) -> Num:
        return super().pry_out(group) if self.bonded else Etag001.pry_out(self, group)

    def shear_modes(self, shear: Shear) -> list[Mode]:
        modes = super().shear_modes(shear)
        if anywhere(self.lever) and anywhere(outside := self.lever & self.near_edge()):
            scope = "EN 1992-4 has no edge resistance for shear on a lever arm with an edge nearer than 10·h_ef or 60·d"
            self.calc.refuse(outside & shear.loaded, "standoff", f"standoff is not covered: {scope}.")
            self.calc.warn(outside & negate(shear.loaded), f"{scope}, so the fastening may take no shear.")
            edge = modes[-1]
            self.begin("shear_edge", "with a lever arm")
            nothing = self.calc.state("V_Rd,c", 0.0, FORCE, "Outside the code's scope, so none is counted")
            edge.characteristic = where(outside, nothing, edge.characteristic)
            edge.resistance = where(outside, nothing, edge.resistance)
        return modes

    def bearing_length(self) -> Num:
        return self.calc(bearing_length, self.f.h_ef, self.f.d)

    def edge_reinforcement(self) -> float:
        kind = self.case.edge_reinforcement
        self.calc.warn(self.f.has_edge & (kind == "bar"), "edge_reinforcement = 'bar' has no effect without stirrups.")
        return 1.4 if kind == "stirrups" else 1.0

    def load_direction(self, alpha_V: Num) -> Num:
        return self.calc(load_direction, alpha_V)

    def interaction_rules(self, beta_N: Num, beta_V: Num, modes: Mapping[str, Mode], shear: Shear) -> list[Rule]:
        """Steel is checked apart, anchor by anchor."""
        if self.case.situation == "seismic":
            return super().interaction_rules(beta_N, beta_V, modes, shear)
        in_tension, in_shear = modes["tension_steel"], modes["shear_steel"]
        steel_N, steel_V = in_tension.utilisation, in_shear.utilisation
        if shear.twisted:
            steel_N = steel_V = 0.0
            for force, size in zip(self.tension.forces, shear.sizes, strict=True):
                own_N, own_V = abs(force) / in_tension.resistance, ratio(size * shear.scale, in_shear.resistance)
                worse = hypot(own_N, own_V) > hypot(steel_N, steel_V)
                steel_N, steel_V = where(worse, own_N, steel_N), where(worse, own_V, steel_V)

        def others(kind: str) -> Num:
            return maximum(*(m.utilisation for n, m in modes.items() if n.startswith(kind) and n != f"{kind}_steel"))

        return [
            Rule(steel_N, steel_V, power=2.0, scope="Steel"),
            Rule(others("tension"), others("shear"), most=1.2, power=1.5, scope="Other modes"),
        ]
