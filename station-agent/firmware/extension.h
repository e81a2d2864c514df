// The commands that Flashline adds to serprog. See docs/hardware.md.
#pragma once

// Powers the socket down, whoever powered it.
void extension_power_off(void);

// Reads the frame whose opcode has just been read, and answers it.
void extension_answer(void);
