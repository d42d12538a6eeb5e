"""``plasmasym advise``."""

from contextlib import ExitStack
from typing import Annotated

import typer

from plasmasym.cli.console import print_json, stderr


def advise(
    arguments: Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE...", show_default=False)] = None,
    preset: Annotated[
        str | None, typer.Option(metavar="NAME", help="An illustrative plasma, such as solar_wind.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Say which model of a wire dipole's impedance to use.

    It needs frequency, density, arm_length and radius, in SI or with units.

    Add whatever you know of temperature, magnetic_field, field_angle, collision_rate, sheath_thickness and ion_mass.

    It exits 1 if no model fits.
    """
    from plasmasym.antennas import advice, neglected, presets
    from plasmasym.antennas.catalogue import find
    from plasmasym.engine.numerics.cases import read_sweep, read_words
    from plasmasym.engine.numerics.inputs import check_names
    from plasmasym.engine.numerics.kept import kept

    texts = read_words(find("wire_impedance"), arguments or [])
    check_names("advise", texts, list(advice.ARGUMENTS), advice.ARGUMENTS)
    typed = {name: read_sweep(text, advice.ARGUMENTS[name]).floats() for name, text in texts.items()}
    with ExitStack() as stack:
        for name in (*advice.MODELS, *neglected.FORMULAS):
            stack.enter_context(kept(find(name)))
        found = advice.advise(preset=preset, **typed)
    if preset is not None:
        plasma = presets.preset(preset)
        added = [f"{key}={value:g}" for key, value in plasma.values.items() if key not in typed]
        stderr.print(f"From {plasma.description}: {', '.join(added) or 'nothing'}", soft_wrap=True)
    if as_json:
        print_json(found.as_dict())
    else:
        print(found)
    raise typer.Exit(0 if found.recommended else 1)
