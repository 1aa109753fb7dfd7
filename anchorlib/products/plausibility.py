"""Checks a product's values against each other, which catches swapped rows and wrong units."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from itertools import product as pairs
from typing import Any, NamedTuple

from anchorlib.products.keys import KEYS
from anchorlib.products.model import Column, Product, Table

# The first key of each pair cannot exceed the second.
_ORDERED = (
    ("tau_cr", "tau_ucr"),
    ("tau_seis", "tau_cr"),
    ("tau_fi", "tau_cr"),
    ("N_p_cr", "N_p_ucr"),
    ("N_p_seis", "N_p_cr"),
    ("N_p_fi", "N_p_cr"),
    ("k_cr", "k_ucr"),
    ("N_Rk_s_seis", "N_Rk_s"),
    ("V_Rk_s_seis", "V_Rk_s"),
    ("N_Rk_s_fi", "N_Rk_s"),
    ("V_Rk_s_fi", "V_Rk_s"),
    ("V_sa_seis", "V_sa"),
    ("h_ef_min", "h_ef_max"),
    ("h_nom_min", "h_nom_max"),
    ("f_c_min", "f_c_max"),
    ("k_sp_min", "k_sp_max"),
    ("c_min", "c_for_s_min"),
    ("s_min", "s_for_c_min"),
)
_TOGETHER = (
    ("h_ef_min", "h_ef_max"),
    ("h_nom_min", "h_nom_max"),
    ("c_for_s_min", "s_for_c_min"),
    ("k_sp_h_ef", "k_sp_h", "k_sp_min", "k_sp_max"),
    ("f_c_step_1", "tau_step_1"),
    ("f_c_step_2", "tau_step_2"),
)
_STRONGEST_STEEL = 1600  # MPa


class _Entry(NamedTuple):
    value: Any
    column: Column
    table: Table

    def meets(self, other: "_Entry") -> bool:
        """Whether some case takes both entries."""
        ours, theirs = self.table.when, other.table.when
        agree = all(set(ours[name]) & set(theirs[name]) for name in ours.keys() & theirs.keys())
        return agree and self.column.meets(other.column)


def _required(product: Product) -> list[tuple[str, ...]]:
    """What every size needs for a static check. One key of each tuple is enough."""
    needs: list[tuple[str, ...]] = [(key,) for key in ("d", "d_0", "A_s", "c_min", "s_min", "f_c_min", "f_c_max")]
    needs += [("k_cp",), ("h_min", "h_min_add", "h_min_d_0")]
    if product.working == "si":
        needs += [("tau_ucr", "N_p_ucr") if product.kind == "bonded" else ("N_p_ucr",)]
        needs += [(key,) for key in ("N_Rk_s", "V_Rk_s", "gamma_Ms_N", "gamma_Ms_V", "gamma_inst")]
        return [*needs, ("c_cr_sp", "k_sp_h_ef")]
    needs += [(key,) for key in ("N_sa", "V_sa", "ductile", "phi_sa_N", "phi_sa_V", "phi_cb_N", "phi_cb_V")]
    return [*needs, ("tau_ucr",), ("phi_bond",)] if product.kind == "bonded" else [*needs, ("N_p_ucr",)]


def _embedment_faults(product: Product, size: str, entries: dict[str, list[_Entry]]) -> Iterator[str]:
    fixed, ranged = bool(product.embedments_of(size)), bool(entries[f"{product.embedment}_min"])
    if product.embedment == "h_nom":
        if fixed == ranged:
            yield f"size {size} needs either embedments, or h_nom_min and h_nom_max."
        elif not entries["h_ef" if fixed else "l_unbonded"]:
            yield f"size {size} needs {'h_ef' if fixed else 'l_unbonded'} beside its nominal embedment."
    elif fixed + ranged + bool(entries["h_ef"]) != 1:
        yield f"size {size} needs exactly one of: h_ef, embedments, or h_ef_min and h_ef_max."
    for entry in entries["h_ef"]:
        if entry.column.embedment and entry.value > entry.column.embedment:
            yield f"h_ef of size {size} exceeds its nominal embedment ({entry.table.source})."


def _size_faults(product: Product, size: str, entries: dict[str, list[_Entry]]) -> Iterator[str]:
    for keys in _required(product):
        if not any(entries[key] for key in keys):
            yield f"size {size} has no {' or '.join(keys)}."
    for keys in _TOGETHER:
        if 0 < sum(bool(entries[key]) for key in keys) < len(keys):
            yield f"size {size} needs all or none of {', '.join(keys)}."
    yield from _embedment_faults(product, size, entries)
    for key, found in entries.items():
        for a, b in combinations(found, 2):
            if a.meets(b):
                yield f"{key} of size {size} is given twice for the same case ({a.table.source}; {b.table.source})."
    for lower, upper in _ORDERED:
        for a, b in pairs(entries[lower], entries[upper]):
            if a.meets(b) and a.value > b.value:
                yield f"{lower} of size {size} exceeds {upper}, which is implausible ({a.table.source})."
    for key in ("N_Rk_s", "N_sa", "V_Rk_s", "V_sa"):
        for force, area in pairs(entries[key], entries["A_s"]):
            if force.meets(area) and force.value * 1e3 > _STRONGEST_STEEL * area.value:
                yield f"{key} of size {size} is more than any steel carries on its A_s ({force.table.source})."
    for key in ("k_cr", "k_ucr", "N0_Rk_sp") if product.basis == "etag" else ():
        if entries[key]:
            yield f"{key} of size {size} is a value of EN 1992-4, which basis = 'etag' would ignore. Delete it."
    weakest, name = (20, "C20/25") if product.working == "si" else (17, "2,500 psi")
    if any(entry.value < weakest - 1e-6 for entry in entries["f_c_min"]):
        yield f"f_c_min of size {size} is below {name}, the concrete for which the tabulated values hold."
    if product.kind != "bonded" and any(entry.value == "bond" for entry in entries["c_ac_rule"]):
        yield f'size {size} is mechanical, so its c_ac_rule cannot be "bond".'
    if product.kind == "bonded" and any(e.value == float("inf") for k in ("N_p_ucr", "N_p_cr") for e in entries[k]):
        yield f'size {size} is bonded, so its bond resistance cannot be "not decisive".'


def faults(product: Product) -> Iterator[str]:
    """A sentence for each thing that is missing, given twice or implausible."""
    sizes: dict[str, dict[str, list[_Entry]]] = {size: defaultdict(list) for size in product.sizes}
    for table in product.tables:
        for column, cell in table.cells.items():
            for name, value in cell.items():
                key = KEYS[name]
                si = key.dimension.convert(value, table.units, "si") if key.kind == "number" else value
                sizes[column.size][name].append(_Entry(si, column, table))
    for size, entries in sizes.items():
        yield from _size_faults(product, size, entries)
