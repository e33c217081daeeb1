script_tests += tests/systems/test_systems.py
EXTRA_DIST += \
	tests/systems/planted.py \
	tests/systems/auction \
	tests/systems/cache \
	tests/systems/chat \
	tests/systems/crew \
	tests/systems/door \
	tests/systems/farm \
	tests/systems/forum \
	tests/systems/gate \
	tests/systems/interp \
	tests/systems/lease \
	tests/systems/lift \
	tests/systems/lobby \
	tests/systems/memo \
	tests/systems/metrics \
	tests/systems/pool \
	tests/systems/scheduler \
	tests/systems/sheet \
	tests/systems/stack
