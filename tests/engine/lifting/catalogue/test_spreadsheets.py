"""What a manufacturer's spreadsheet adds to the catalogue's files."""

import csv
import io
import shutil

import pytest

from anchorcheck.api.settings import read_settings
from anchorcheck.cli.commands import main
from anchorcheck.cli.serve import startup_warnings
from anchorcheck.engine.lifting.catalogue.anchors import (
    BUILT_IN_FOLDER,
    built_in_catalogue,
    load_catalogue,
)
from anchorcheck.engine.lifting.catalogue.files import CatalogueError
from tests.support.projects import workbook

with (BUILT_IN_FOLDER / "plate_anchors.csv").open(encoding="utf-8") as file:
    PLATES = list(csv.DictReader(file))


@pytest.fixture
def saved(tmp_path):
    """Loads the built-in catalogue with these plate anchors."""
    shutil.copytree(BUILT_IN_FOLDER, tmp_path, dirs_exist_ok=True)

    def load(*rows, title="", encoding="cp1252"):
        writer = csv.DictWriter(text := io.StringIO(), rows[0], delimiter=";")
        writer.writeheader()
        writer.writerows(rows)
        (tmp_path / "plate_anchors.csv").write_bytes((title + text.getvalue()).encode(encoding))
        return load_catalogue(tmp_path)

    return load


def test_prices_as_excel_shows_them(saved):
    prices = ["1.234,50", "1,85 €", "EUR 2", "12,- €"]
    catalogue = saved(*(row | {"price": price} for row, price in zip(PLATES, prices, strict=True)))
    assert [anchor.row.price for anchor in catalogue.anchors[-4:]] == [1234.5, 1.85, 2, 12]
    assert (catalogue.title.currency, catalogue.warnings) == ("€", ())


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"price": "2 CHF"}, "price: '2 CHF' is not in €"),
        ({"price": "2 kg"}, "price: Expected a number"),
        ({"price": "1.200 €"}, "price: '1.200' is ambiguous"),
        ({"length_mm": "80 €"}, "length_mm: Expected a number"),
    ],
)
def test_price_is_never_guessed(saved, cells, cause):
    with pytest.raises(CatalogueError, match=f"row 3: {cause}"):
        saved(PLATES[0] | {"price": "1 €"}, PLATES[1] | cells)


@pytest.mark.parametrize(
    ("article", "encoding", "shown"),
    [
        ("Płyta-5", "cp1250", "'P³yta-5'."),
        ("Д-5", "cp1251", "'Ä-5'."),
        ("Fuß-5", "cp1252", None),
        ("Д-5", "utf-8", None),
    ],
)
def test_presumed_code_page_is_said_where_it_matters(saved, article, encoding, shown):
    row = PLATES[0] | {"article_number": article, "remarks": "§"}
    warnings = saved(row, encoding=encoding).warnings
    assert [each.rpartition("CSV UTF-8: ")[2] for each in warnings] == [shown] * bool(shown)


def test_title_remarks_and_sum_change_nothing(saved):
    rows = [row | {"Bemerkung": "neu; 1.200 Stück"} for row in PLATES]
    catalogue = saved(*rows, {"id": "Summe", "price": "0"}, title="Preisliste, Stand Mai\n\n")
    assert catalogue.fingerprint == built_in_catalogue().fingerprint
    (warning,) = catalogue.warnings
    assert warning.endswith("plate_anchors.csv, row 8: is a sum row, and is left out.")


def test_sum_of_every_column_is_left_out(saved):
    numbers = [name for name, text in PLATES[0].items() if text[:1].isdigit()]
    sums = {name: f"{sum(float(row[name]) for row in PLATES):g}" for name in numbers}
    catalogue = saved(*PLATES, {"id": "Total"} | sums)
    assert catalogue.fingerprint == built_in_catalogue().fingerprint
    assert "row 6: is a sum row" in catalogue.warnings[0]


def test_doubtful_rows_open_with_a_warning(saved, tmp_path, capsys):
    catalogue = saved(PLATES[0] | {"article_number": "4,01235E+12"}, PLATES[1] | {"id": "Gesamt"})
    assert catalogue.anchors[-1].id == "Gesamt"
    main(["catalogue", "check", str(tmp_path)])
    shortened, summed = capsys.readouterr().err.splitlines()
    assert "row 2: article_number: '4,01235E+12' looks like" in shortened
    assert "row 3: 'Gesamt' looks like a sum row" in summed
    settings = read_settings({"ANCHORCHECK_CATALOGUE": str(tmp_path)})
    assert set(catalogue.warnings) <= set(startup_warnings(settings, "127.0.0.1"))


def test_workbook_stands_in_for_a_missing_file(saved, tmp_path):
    def cell(text):
        return float(text) if text[:1].isdigit() else text

    rows = [[*PLATES[0]], *([*map(cell, row.values())] for row in PLATES)]
    (tmp_path / "plate_anchors.xlsx").write_bytes(workbook(Anker=rows))
    assert "plate_anchors.xlsx: is not read" in saved(PLATES[0]).warnings[0]
    (tmp_path / "plate_anchors.csv").unlink()
    assert load_catalogue(tmp_path).fingerprint == built_in_catalogue().fingerprint
