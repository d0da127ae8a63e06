import signal
import threading

from yardcore.solver import remarshalling


def press_ctrl_c():
    signal.raise_signal(signal.SIGINT)


def test_ctrl_c_ends_solve_without_waiting_for_the_compiler(cli, monkeypatch):
    released, compiled = threading.Event(), threading.Event()

    def compile_slowly(position, clock):
        press_ctrl_c()
        released.wait(10)
        compiled.set()

    monkeypatch.setattr(remarshalling, "search", compile_slowly)
    assert (cli.run("solve example"), compiled.is_set(), cli.out, cli.err) == (130, False, "", "")
    released.set()


def test_ctrl_c_during_the_search_gives_the_best_plan(cli, monkeypatch):
    def search_until_stopped(run):
        press_ctrl_c()
        while not run._budget.is_up():
            threading.Event().wait(0.01)

    usual = signal.getsignal(signal.SIGINT)
    monkeypatch.setattr(remarshalling._Search, "_improve", search_until_stopped)
    monkeypatch.setattr(remarshalling, "_SMALL", 0)  # or the short proof would end it first
    plan = cli.json("solve example --spare 4 --time-limit 20")
    assert plan["complete"] and plan["seconds"] < 20
    assert signal.getsignal(signal.SIGINT) is usual
