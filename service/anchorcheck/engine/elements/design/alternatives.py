"""The other types of anchor that pass in a design's places."""

import numpy as np

from anchorcheck.engine.core.batches import NoteCodes
from anchorcheck.engine.core.columns import as_column
from anchorcheck.engine.core.results import Note
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.cases import cases_in
from anchorcheck.engine.elements.design.gear import Solution
from anchorcheck.engine.elements.design.search.contest import Found
from anchorcheck.engine.elements.design.search.task import Task
from anchorcheck.engine.elements.design.search.trials import Trial, other_types, tried
from anchorcheck.engine.elements.figures import check_anchors
from anchorcheck.engine.elements.findings import bars_in_keep_out
from anchorcheck.engine.elements.placings import Placings
from anchorcheck.engine.elements.verify import scene_of
from anchorcheck.engine.lifting.selection.answers import Candidate
from anchorcheck.engine.lifting.selection.every_anchor import candidate, outcomes


def _codes(of_element: list[Note], of_anchors: list[NoteCodes]) -> NoteCodes:
    warnings = [note.code for note in of_element if note.severity == "warning"]
    warnings += [code for each in of_anchors for code in each.warnings]
    every = [*warnings, *(note.code for note in of_element)]
    every += [code for each in of_anchors for code in each.every]
    return NoteCodes(every=tuple(dict.fromkeys(every)), warnings=tuple(dict.fromkeys(warnings)))


def _trial_of_others(task: Task, found: Found, placings: Placings) -> tuple[Trial, range] | None:
    if found.tried and found.tried.others is not None:
        return found.tried.trial, found.tried.others
    with unrecorded(), np.errstate(all="ignore"):
        if not len(others := other_types(task, found.layout)):
            return None
        cases = cases_in(task.job, others, placings, np.zeros(len(others), np.intp))
        return tried(task.job, cases), range(len(others))


def _own_notes(solution: Solution, trial: Trial, row: int) -> list[Note]:
    """Whether its bars meet a keep-out box, which only their drawing shows."""
    job = solution.task.job
    if not len(job.shape.keep_out_corners()):
        return []
    with unrecorded():
        checked = check_anchors(job, cases := trial.cases.alone(row))
    return bars_in_keep_out(solution.case, job, scene_of(job, cases, checked, []).anchors)


def alternatives_to(solution: Solution, placings: Placings, shared: list[Note]) -> list[Candidate]:
    """`shared` are the notes that any anchors in these places get."""
    task, found = solution.task, solution.found
    if (of_others := _trial_of_others(task, found, placings)) is None:
        return []
    (trial, rows), count = of_others, found.layout.anchors.size
    figures, codes = outcomes(trial.found), trial.found.note_codes()
    passes = trial.passes(task.limit)
    worst = as_column(trial.found.utilisation, trial.found.count).reshape(-1, count).argmax(axis=1)
    return [
        candidate(
            task.job.catalogue.anchors[trial.cases.columns.anchors[row * count]],
            figures[row * count + worst[row]],
            _codes(shared + _own_notes(solution, trial, row), codes[row * count :][:count]),
        )
        for row in rows
        if passes[row]
    ]
