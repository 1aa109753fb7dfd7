"""From the actions on the plate to the forces in the anchors, in the same way for every code."""

from anchorlib.codes.base import Code
from anchorlib.mechanics.shear import Shear
from anchorlib.mechanics.tension import Tension, bearing_area, share_tension
from anchorlib.numeric import Mask, Num, anywhere, below, given, minimum, negate, ratio, uniform, where
from anchorlib.units import FACTOR, FORCE, LENGTH, MOMENT, STRESS, quantity

NOTHING_SUSTAINED = "N_sustained is 0, so no tension counts as permanent. Give it if a dead load hangs on the anchors."


def stands_off(code: Code) -> Mask:
    """Where the plate rests on its anchors alone."""
    return False if code.case.grout else code.case.standoff > 0


def _tension(code: Code) -> Tension:
    calc, case, layout = code.calc, code.case, code.layout
    raised = stands_off(code)
    bears = given(case.plate_x) & negate(raised)
    bearing, stiffness = (0.0, 0.0, 0.0, 0.0), 0.0
    if anywhere(bears):
        bearing, stiffness = bearing_area(layout, case.plate_x, case.plate_y), code.E_c / (code.E_s * code.data("A_s"))
    tension = share_tension(
        layout, case.N, case.M_x, case.M_y, bearing=bearing, bears=bears, stands_off=raised, stiffness=stiffness
    )
    if anywhere(failed := negate(tension.balanced)):
        moment = "The moment about the anchors (from M_x, M_y, or N off their centroid)"
        calc.refuse(failed & bears, "plate_x", "No equilibrium was found for the plate (plate_x, plate_y).")
        calc.refuse(failed & raised, "standoff", f"{moment} cannot be balanced by anchors in one line on a standoff.")
        calc.refuse(
            failed & negate(bears | raised),
            "plate_x",
            f"{moment} needs a compression zone, so plate_x and plate_y are required.",
        )
    bent = (case.M_x != 0) | (case.M_y != 0) | ((case.N != 0) & (not layout.centred))
    calc.warn(bent, "The plate is taken as rigid. Its rigidity is not checked; a flexible plate raises the forces.")
    calc.warn(
        bears & (tension.compression > 0),
        "The stress under the plate is reported, but bearing on the concrete or the grout is not checked.",
    )
    if anywhere(raised):
        calc.warn(
            raised & (minimum(*tension.forces) < 0),
            "Anchors carry compression. Their steel is checked for it, but not buckling, nor their pushing through.",
        )
    return tension


def _sustained(code: Code, tension: Tension) -> Num:
    """The sustained part of N holds for the moments too. Where N does not pull, it is part of the anchors' pull."""
    calc, case = code.calc, code.case
    if not anywhere(case.N_sustained > 0):
        return 0.0
    whole = where(case.N > 0, case.N, tension.total)

    def describe(part: float, whole: float) -> str:
        shown = [quantity(calc.shown(each, FORCE), FORCE.label(calc.units), 6) for each in (part, whole)]
        return f"N_sustained = {shown[0]} is above the tension of {shown[1]}, of which it is a part."

    calc.refuse(below(whole, case.N_sustained), "N_sustained", describe, case.N_sustained, whole)
    bent = (case.M_x != 0) | (case.M_y != 0)
    calc.assume("The same part of every anchor's tension is sustained, whether it comes from N or a moment.", bent)
    return uniform(minimum(1.0, ratio(case.N_sustained, whole)))


def _write_down(code: Code, tension: Tension, shear: Shear) -> None:
    calc, group = code.calc, tension.group
    calc.section("Anchor forces", "forces")
    if tension.total > 0:
        calc.state("n", group.n, FACTOR, "Anchors in tension")
        calc.state("N_Ed,g", tension.total, FORCE, "Their total tension")
        calc.state("N_Ed,h", tension.share * tension.total, FORCE, "Tension in the most loaded anchor")
    if group.e_x or group.e_y:
        calc.state("e_x", group.e_x, LENGTH, "Offset of the tension from the centroid of the anchors in tension")
        calc.state("e_y", group.e_y, LENGTH, "The same along y")
    if tension.compression:
        calc.state("C_Ed", tension.compression, FORCE, "Compression on the concrete")
    if tension.pressure:
        calc.state("sigma_c", tension.pressure, STRESS, "Greatest stress under the plate")
        moduli = (quantity(calc.shown(each, STRESS), STRESS.label(calc.units)) for each in (code.E_s, code.E_c))
        calc.assume("Under the plate, plane sections stay plane, with E_s = {} and E_c = {}.".format(*moduli))
    if shear.loaded:
        calc.state("V_Ed,g", shear.total, FORCE, "Total shear")
        if shear.twisted:
            calc.state("T_Ed", shear.torsion, MOMENT, "Torsion about the anchors' centroid")
        calc.state("V_Ed,h", shear.share * shear.scale, FORCE, "Shear in the most loaded anchor")
        calc.assume("All anchors share the shear: the holes in the plate have no more than the standard clearance.")
    calc.assume("No anchor is in tension, so the resistance in tension is for a concentric pull.", tension.total == 0)
    calc.assume("There is no total shear, so the resistance in shear is towards the nearest edge.", shear.total == 0)


def distribute(code: Code) -> Shear:
    """Give the code its anchor tensions, and return the pattern of shear."""
    calc, case = code.calc, code.case
    code.tension = _tension(code)
    shear = Shear(code.layout, case.V_x, case.V_y, case.T)
    calc.refuse(negate(shear.balanced), "T", "T, or shear off the anchor, twists the plate: that needs two anchors.")
    calc.findings.stop()
    code.sustained = _sustained(code, code.tension)
    calc.findings.stop()
    if calc.record is not None:
        _write_down(code, code.tension, shear)
    return shear
