"""Draws each solver's time on each instance, a band per suite, on a logarithmic axis."""

import math
from html import escape

from contestants import Outcome

COLOURS = {"relplan": "#0072b2", "glpsol": "#d55e00", "cbc": "#009e73", "HiGHS": "#cc79a7"}
LEFT, RIGHT, TOP, LANE, GAP = 190, 730, 50, 14, 14
FASTEST = 0.003


def speed_plot(suites: dict[str, list[dict[str, Outcome]]], cap: int) -> str:
    def across(seconds: float) -> float:
        share = math.log(min(max(seconds, FASTEST), cap) / FASTEST) / math.log(cap / FASTEST)
        return LEFT + share * (RIGHT - LEFT)

    lanes = {suite: [solver for solver in COLOURS if solver in instances[0]]
             for suite, instances in suites.items()}
    bottom = TOP + sum(LANE * len(solvers) + GAP for solvers in lanes.values())
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 {bottom + 30}" '
             'font-family="sans-serif" font-size="12" role="img">',
             "<title>Seconds to a proved optimum, by suite and solver</title>",
             '<rect width="100%" height="100%" fill="white"/>',
             '<text x="10" y="22" font-size="14">Seconds to a proved optimum, one mark for each '
             f'instance. Hollow: not proved within {cap} s.</text>']
    for tick in [tick for tick in (0.01, 0.1, 1, 10, 100) if tick <= cap]:
        parts.append(f'<path d="M{across(tick):.0f} {TOP - 10}V{bottom}" stroke="#ddd"/>'
                     f'<text x="{across(tick):.0f}" y="{bottom + 16}" text-anchor="middle">'
                     f'{tick:g} s</text>')
    top = TOP
    for suite, instances in suites.items():
        parts.append(f'<path d="M10 {top - GAP}H{RIGHT}" stroke="#ddd"/>'
                     f'<text x="10" y="{top + 4}" font-weight="bold">{escape(suite)}</text>')
        for lane, solver in enumerate(lanes[suite]):
            y, colour = top + lane * LANE, COLOURS[solver]
            parts.append(f'<text x="{LEFT - 10}" y="{y + 4}" text-anchor="end" fill="{colour}">'
                         f'{solver}</text><g stroke="{colour}" fill="{colour}" fill-opacity="0.5">')
            for outcome in [instance[solver] for instance in instances]:
                hollow = "" if outcome.proved else ' fill="none"'
                x = across(outcome.seconds if outcome.proved else cap)
                parts.append(f'<circle cx="{x:.0f}" cy="{y}" r="4"{hollow}/>')
            parts.append("</g>")
        top += LANE * len(lanes[suite]) + GAP
    return "\n".join([*parts, "</svg>"]) + "\n"
