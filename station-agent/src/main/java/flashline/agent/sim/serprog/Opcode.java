package flashline.agent.sim.serprog;

/** The requests that the server knows. */
enum Opcode {
  NO_OP(0x00),
  VERSION(0x01),
  OPCODES(0x02),
  NAME(0x03),
  RECEIVE_BUFFER(0x04),
  BUSES(0x05),
  ADDRESS_LINES(0x06),
  OPERATION_BUFFER(0x07),
  LONGEST_WRITE(0x08),
  READ_BYTE(0x09),
  READ_BYTES(0x0A),
  CLEAR_OPERATIONS(0x0B),
  QUEUE_WRITE(0x0C),
  QUEUE_WRITES(0x0D),
  QUEUE_DELAY(0x0E),
  RUN_OPERATIONS(0x0F),
  SYNC(0x10),
  LONGEST_READ(0x11),
  CHOOSE_BUS(0x12),
  PIN_DRIVERS(0x15),
  FRAME(0xE5);

  final int code;

  Opcode(int code) {
    this.code = code;
  }
}
