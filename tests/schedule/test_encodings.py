"""Schedules and case files share one decoder."""

import pytest

from anchorlib import read_case


@pytest.mark.parametrize(
    ("label", "encoding"),
    [
        *(("Stütze Süd", each) for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        ("Кронштейн козырька, северная стена", "cp1251"),
        ("北側の庇のブラケット", "cp932"),
        ("北墙雨篷支架的锚栓", "cp936"),
        ("북쪽 벽의 캐노피 브래킷", "cp949"),
    ],
)
def test_case_file(tmp_path, label, encoding):
    (path := tmp_path / "case.toml").write_bytes(f'id = "{label}"\r\nN = 8.5\r\n'.encode(encoding))
    assert read_case(path) == {"id": label, "N": 8.5}


def test_a_windows_accent_in_a_utf8_file(tmp_path):
    (path := tmp_path / "case.toml").write_bytes('id = "Träger über Tür '.encode() + 'é"'.encode("cp1252"))
    assert read_case(path) == {"id": "Träger über Tür é"}
