"""Forces in the anchors under a rigid plate that bears on the concrete.

The plate's lift is a plane, `w = u₀ + u₁·x + u₂·y`. An anchor pulls with `w` where that is positive, and the concrete
pushes with `stiffness·w` on each unit of area where it is negative. The plane that is in equilibrium minimises a
convex energy, so Newton's method with a line search finds it from any start.

Arrays have a load case in each row. Lengths are scaled by the plate and loads by their own size, so that the
tolerances have no units.
"""

from typing import NamedTuple

import numpy as np
from numpy import ndarray

_CONVERGED = 1e-11
_ACCEPTED = 1e-8
_ITERATIONS = 150
_NEXT = [1, 2, 3, 0]


class Solution(NamedTuple):
    tension: ndarray
    """Of each anchor: (cases, anchors)."""
    compression: ndarray
    """The concrete's force, and its first moments about x = 0 and y = 0: (cases, 3)."""
    plane: ndarray
    """Pressure on the concrete is `−(p₀ + p₁·x + p₂·y)` where that is positive: (cases, 3)."""
    pressure: ndarray
    balanced: ndarray


def _times(matrix: ndarray, vector: ndarray) -> ndarray:
    return (matrix @ vector[..., None])[..., 0]


def _zone(corners: ndarray, u: ndarray) -> ndarray:
    """The exact integral of `[1, x, y]ᵀ[1, x, y]` over the part of the rectangle where the lift is negative.

    The part is a fan of triangles, from a point on the neutral axis to the pressed piece of each side.
    """
    w = _times(corners, u)
    ahead, w_ahead = corners[:, _NEXT], w[:, _NEXT]
    pressed, pressed_ahead = w < 0, w_ahead < 0
    crosses = pressed != pressed_ahead
    crossing = corners + (w / np.where(crosses, w - w_ahead, np.inf))[..., None] * (ahead - corners)
    a = np.where(pressed[..., None], corners, crossing)
    b = np.where(pressed_ahead[..., None], ahead, crossing)
    apex = crossing[np.arange(len(u)), crosses.argmax(axis=1)][:, None]
    da, db = a - apex, b - apex
    area = (da[..., 1] * db[..., 2] - da[..., 2] * db[..., 1]) / 2
    # The midpoints of a triangle's sides integrate a quadratic exactly.
    points = np.concatenate([a + apex, b + apex, a + b], axis=1) / 2
    return (points * np.tile(area / 3, 3)[..., None]).swapaxes(1, 2) @ points


def _stiffness(anchors: ndarray, corners: ndarray, concrete: ndarray, u: ndarray) -> ndarray:
    pulled = anchors * (_times(anchors, u) > 0)[..., None]
    return pulled.swapaxes(1, 2) @ anchors + concrete[:, None, None] * _zone(corners, u)


def _newton(anchors: ndarray, corners: ndarray, concrete: ndarray, load: ndarray) -> ndarray:
    """The plane of each load case. A pass takes a new step where the last lowered the energy, else half of it."""
    all_pressed = _zone(corners, np.tile([-1.0, 0.0, 0.0], (len(load), 1)))
    u = np.linalg.solve(anchors.swapaxes(1, 2) @ anchors + all_pressed, load[..., None])[..., 0]
    result, rows = u.copy(), np.arange(len(load))
    step, lowest = np.zeros_like(u), np.full(len(load), np.inf)
    for _ in range(_ITERATIONS):
        trial = u + step
        stiffness = _stiffness(anchors, corners, concrete, trial)
        residual = load - _times(stiffness, trial)
        energy = -(trial * (load + residual)).sum(axis=1) / 2
        better = energy <= lowest + 1e-12 * np.abs(energy)
        done = np.abs(residual).max(axis=1) < _CONVERGED
        u = np.where((better | done)[:, None], trial, u)
        lowest = np.where(better, energy, lowest)
        result[rows] = u
        if done.all():
            break
        # With no compression zone, one anchor or one row of anchors is free to tilt: hence the small diagonal, and
        # the cap on the length of a step.
        newton = np.linalg.solve(stiffness + 1e-12 * np.eye(3), residual[..., None])[..., 0]
        reach = 4 * np.abs(u).max(axis=1) / np.maximum(np.abs(newton).max(axis=1), 1e-300)
        step = np.where(better[:, None], newton * np.minimum(1, reach)[:, None], step / 2)
        if done.any():
            state = (rows, anchors, corners, concrete, load, u, step, lowest)
            rows, anchors, corners, concrete, load, u, step, lowest = (each[~done] for each in state)
    return result


def solve(x: ndarray, y: ndarray, bearing: ndarray, stiffness: ndarray, load: ndarray) -> Solution:
    """Balance each row of `load`, which is the force and its first moments: ΣF, ΣF·x, ΣF·y, tension positive.

    `x` and `y` are (cases, anchors), `bearing` is the rectangle (x_low, x_high, y_low, y_high) on which the plate can
    press, and `stiffness` is E_c/(E_s·A_s).
    """
    half_x, half_y = (bearing[:, 1] - bearing[:, 0]) / 2, (bearing[:, 3] - bearing[:, 2]) / 2
    lengths = np.stack([np.ones_like(half_x), half_x, half_y], axis=1)

    def basis(xs: ndarray, ys: ndarray) -> ndarray:
        return np.stack([np.ones_like(xs), xs, ys], axis=2) / lengths[:, None]

    anchors, corners = basis(x, y), basis(bearing[:, [0, 1, 1, 0]], bearing[:, [2, 2, 3, 3]])
    concrete = stiffness * half_x * half_y
    size = np.abs(load / lengths).max(axis=1, keepdims=True)
    unit_load = load / lengths / np.where(size > 0, size, 1)

    u = _newton(anchors, corners, concrete, unit_load)
    residual = unit_load - _times(_stiffness(anchors, corners, concrete, u), u)
    u = u * size
    return Solution(
        tension=np.maximum(_times(anchors, u), 0),
        compression=-concrete[:, None] * _times(_zone(corners, u), u) * lengths,
        plane=stiffness[:, None] * u / lengths,
        pressure=stiffness * np.maximum(-_times(corners, u).min(axis=1), 0),
        balanced=np.abs(residual).max(axis=1) < _ACCEPTED,
    )
