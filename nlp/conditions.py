from nlp.setting import Setting


def find_conditions(settings: list[Setting]) -> list[str | None]:
    return [setting.passage.row or None for setting in settings]
