// Standard serprog, for the parallel bus.
#pragma once

#include <stdint.h>

enum opcode {
  OP_NOTHING = 0x00,
  OP_VERSION = 0x01,
  OP_OPCODES = 0x02,
  OP_NAME = 0x03,
  OP_RECEIVE_BUFFER = 0x04,
  OP_BUSES = 0x05,
  OP_ADDRESS_LINES = 0x06,
  OP_QUEUE_SIZE = 0x07,
  OP_READ_BYTE = 0x09,
  OP_READ_BYTES = 0x0A,
  OP_CLEAR_QUEUE = 0x0B,
  OP_QUEUE_WRITE = 0x0C,
  OP_QUEUE_DELAY = 0x0E,
  OP_RUN_QUEUE = 0x0F,
  OP_SYNC = 0x10,
  OP_LONGEST_READ = 0x11,
  OP_CHOOSE_BUS = 0x12,
  OP_PIN_DRIVERS = 0x15,
  OP_FRAME = 0xE5,
};

// Reads the rest of a request, and answers it.
void serprog_answer(uint8_t opcode);
