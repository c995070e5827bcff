from nlp.setting import Setting


def find_subjects(settings: list[Setting]) -> list[str | None]:
    return [setting.passage.heading or None for setting in settings]
