from gsr.web.inline import lines


def test_dashes_side_by_side_are_drawn_as_one_and_others_stay_apart():
    assert lines("–– 0 – <", []) == ['<span class="joined">–</span>– 0 – &lt;']
