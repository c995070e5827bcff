"""What railway staff call things, beside what the books call them."""

# Each line names one thing. A query for any of its names finds them all.
SAME = """
loco pilot, lp, driver, motorman
assistant loco pilot, alp, assistant driver
station master, sm, asm, stationmaster, station manager, station superintendent
guard, train manager, tmr
section controller, scor, controller
traction power controller, tpc
traction loco controller, tlc
traffic inspector, ti
loco inspector, li, cli
permanent way inspector, pwi, sse p way, je p way
train examiner, txr
divisional railway manager, drm
divisional operations manager, dom
principal chief operations manager, pcom
commissioner of railway safety, crs
gateman, gate man, gatekeeper, gate keeper, gatemen
pointsman, points man, pointsmen
patrolman, patrol man, patrolmen
gangman, gangmen, trackman, track maintainer
intermediate block, ibs, ib, ibh, ibp
last stop signal, lss
first stop signal, fss
advanced starter, advance starter, adv starter
calling on, callingon, call on
co acting, coacting
station working rules, swr, station working rule, swrs
working time table, wtt, working timetable
train signal register, tsr
paper line clear ticket, plct, paper line clear
private number, pn
level crossing, lc, lc gate, lx, railway crossing
temporary single line, tsl, tslw, single line working on double line
total interruption of communication, total failure of communication, tic, tfc, all communication failure
overhead equipment, ohe, over head equipment
brake power certificate, bpc
brake pipe, bp
feed pipe, fp
brake van, brakevan, bv, slr
last vehicle, lv
vigilance control device, vcd
end of train telemetry, eott
block section limit board, bslb
shunting limit board, slb
block proving axle counter, bpac
fog safe device, fsd, fog pass
visibility test object, vto
over dimensional consignment, odc, over dimension consignment, ismd
accident relief train, art
non interlocked, ni, noninterlocked
electrical multiple unit, emu, memu
permanent way, p way, pway
signal passing at danger, spad, signal passed at danger
centralised traffic control, ctc
kavach, tcas
engine, locomotive, loco
light engine, light loco
banking engine, banker, assisting engine
detonator, fog signal, cracker
trolley, trolly, trollies
tower wagon, tower car
track machine, on track machine, ttm, tamper, tamping machine, tie tamping machine
walkie talkie, vhf
headlight, head light, head lamp, headlamp
tail lamp, tail light
speedometer, speed meter, speed indicator, speed recorder
alarm chain, acp, chain pulling
hot axle, hot box
road learning, learning road, knowledge of road, lr
kmph, km h, kph, kilometres per hour, kilometres an hour
metre, meter, mtr
despatch, dispatch
authorise, authorize
signalling, signaling
colour, color
""".lower()

# "Everyday words: the books' words". A weaker tie, and in one direction.
NEAR = """
not working, out of order, broken, faulty, dead, fault: defective, failure, fails, failed
defective: failure, fails, failed
failure, failed, fails, fail: defective, disabled
missing, absent, not available, not found: absence, absent, missing, not found, not available
drunk, drinking, drink, liquor, alcohol, drugs, intoxicated: alcoholic, intoxication, narcotic
blinking, flashing: flickering, bobbing, flashing
blank, dark, unlit, no light: extinguished, without a light, not burning
red, danger: at on, danger, red
horn, hooter: whistle
jerk, rough ride, jolt: lurch, abnormal condition
split, divided, uncoupled, broke in two, separated: parting, parted, portion
runaway, run away, ran away, rolling, rolled, rolled away, roll away, rolled down, roll down: escape, rolling down
parked, parking: stabled, stabling, securing
wagon, wagons, coach, coaches, rake, load: vehicle, wagon, coach
reverse, reversing, back, backing: pushing back, backing, pushing
mist, smog, fog, poor visibility, low visibility: foggy, fog, impairing visibility
rain, flood, flooded, water logging: flood, monsoon, water
storm, cyclone, wind: storm, cyclone, wind
smoke, burning: fire
derailment, derailed, collision: accident, derailment, obstruction
crack, cracked, broken rail: fracture, weld failure
sick, ill, unconscious, dies, unwell: incapacitated, incapacitation, unwell
asleep, sleeping, alert: vigilant, alert
mobile, cell phone, phone: telephone, mobile
kit, tools, carry, items: equipment
expiry, expire, validity, valid, shelf life: life, validity, valid, currency
slope, incline, steep: gradient, grade
fast, speed limit, maximum speed: speed
far, gap: distance
stuck, stalled, stalling, breakdown, broke down: disabled, unable to proceed, stalled
overshoot, overshot: passed, overshoots
permission: authority, permission
duty, responsibility, responsible: duties, responsibility
meaning, means, define, definition: means
rest, holiday: leave, absence from duty
dress: uniform
receive, receiving, received, admit, admitting: reception, received
reception: received, receiving
start, starting, leave, leaving, send, sending: departure, starting, despatch, leave
occupied, blocked: obstructed, blocked, occupied
blocking, blockage: obstruction
type, kind, class, category: kinds, classification, class
travel, travelling, ride: riding, travel
detained, waiting, kept waiting, detention: held up, detained
late, overdue, not arrived, delay: delayed, overdue
overlap: adequate distance
home signal, outer signal: approach stop signal, first stop signal
starter, starter signal, advanced starter, lss: departure stop signal
mid section, midsection: between stations, block section
unsignalled: non signalled
cab, footplate: cab, engine
revision, revise, renewal: revised, renewed, reissued
check, checking, inspect, inspection: examination, inspection, check
test, testing: tested, examination
uncouple, uncoupling: detach
tie, tied, tow, towed, hook, hooked, couple, coupled: attach, coupled
forbidden, banned, not allowed: prohibited
ballast train, departmental train: material train
double headed, double heading: two or more engines
handing over, hand over, taking over: transfer of charge, taking over, handed over
cross, crossover: crossing, cross over
turnout: turn out, points
boom, barrier: lifting barrier, boom
labour, labourer: workers
train crew, crew: crew, loco pilot
cattle, animal, cow: cattle, animals
theft, stolen, lost: loss, lost
"""

# Words that say nothing of the subject. They still count within a phrase: "at on", "calling on".
FILLER = frozenset(
    """a about all am an and any are as at be been being by can could did do does done during each for from get give
    given had happen happens has have he her him his how i if in into is it its many may me much must my need needed no
    not of on or other our please rule rules shall she should so some tell than that the their them then there these
    they this those to under us was we were what when where whether which while who whom whose why will with would you
    your use used using procedure""".split()  # noqa: SIM905
)
