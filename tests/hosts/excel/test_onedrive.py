"""A workbook on OneDrive has the folder that is synchronised with its address."""

import pytest

from shaftline_addin.hosts.excel.onedrive import synchronised_file

BUSINESS = "https://mueller-antriebe-my.sharepoint.com/personal/zoe_example_com/Documents"
PERSONAL = "https://d.docs.live.net/0123"


@pytest.fixture(autouse=True)
def _no_onedrive(monkeypatch):
    for name in ("OneDrive", "OneDriveConsumer", "OneDriveCommercial"):
        monkeypatch.delenv(name, raising=False)


def saved(folder, name="Jobs 2/pump.xlsx"):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).touch()
    return folder / name


@pytest.mark.parametrize("tail", ["Jobs 2/pump.xlsx", "Jobs%202/pump.xlsx"])
@pytest.mark.parametrize("variable", ["OneDriveCommercial", "OneDrive"])
def test_a_tenant_with_a_hyphen_is_found_on_windows(home, monkeypatch, variable, tail):
    monkeypatch.setenv(variable, str(home / "OneDrive - Müller"))
    path = saved(home / "OneDrive - Müller")
    assert synchronised_file(f"{BUSINESS}/{tail}") == path


def test_on_a_mac_each_account_has_its_own_folder(home):
    cloud = home / "Library/CloudStorage"
    personal, business = saved(cloud / "OneDrive-Personal"), saved(cloud / "OneDrive-Müller")
    assert synchronised_file(f"{BUSINESS}/Jobs 2/pump.xlsx") == business
    assert synchronised_file(f"{PERSONAL}/Jobs 2/pump.xlsx") == personal
    saved(cloud / "OneDrive-Client")
    assert synchronised_file(f"{BUSINESS}/Jobs 2/pump.xlsx") is None


def test_a_namesake_in_the_other_kind_of_account_is_not_taken(home, monkeypatch):
    for variable in ("OneDrive", "OneDriveConsumer"):
        monkeypatch.setenv(variable, str(home / "Mine"))
    saved(home / "Mine")
    assert synchronised_file(f"{BUSINESS}/Jobs 2/pump.xlsx") is None
