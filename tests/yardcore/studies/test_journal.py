import pytest

from yardcore import Settings, YardError, __version__, run_batch
from yardcore.studies.request import BATCH, StudyRequest
from yardcore.studies.saved.journal import Journal, lab_journal, lab_runs

STUDY = BATCH.read({"bay": "3x3"})


def keep_a_row(journal):
    with journal:
        journal.keep(0, run_batch(Settings(bay="3x3"), 2)[0], finished=True)
    return journal.path


@pytest.fixture(params=["version", "fingerprint"])
def change_maker(request, monkeypatch):
    def change():
        if request.param == "fingerprint":
            monkeypatch.setattr(StudyRequest, "fingerprint", "edited")
        else:
            monkeypatch.setattr("yardcore.studies.saved.journal.__version__", __version__ + "1")

    return change


def test_a_journal_has_one_writer_at_a_time(tmp_path):
    path = keep_a_row(Journal(tmp_path / "run", STUDY))
    with Journal(path, STUDY) as first:
        assert len(first.rows) == 1
        with pytest.raises(YardError, match="Another Yardcraft"):
            Journal(path, STUDY, force=True)


@pytest.mark.parametrize("force", [False, True])
def test_a_journal_of_another_maker_is_set_aside_whole(tmp_path, change_maker, force):
    path = keep_a_row(Journal(tmp_path / "run", STUDY))
    written = path.read_bytes()
    (tmp_path / "run.old1").write_text("earlier")
    change_maker()
    with Journal(path, STUDY, force=force) as journal:
        assert not journal.rows and "Starting again" in journal.notes[0]
    assert (tmp_path / "run.old1").read_text() == "earlier"
    assert (tmp_path / "run.old2").read_bytes() == written


def test_a_fresh_lab_run_leaves_that_of_another_maker_alone(change_maker):
    keep_a_row(lab_journal(STUDY))
    assert lab_runs()[0][0].resumable
    change_maker()
    with lab_journal(STUDY) as journal:
        assert not journal.rows
    [old], _ = lab_runs()
    assert not old.resumable and len(old.open().rows) == 1
