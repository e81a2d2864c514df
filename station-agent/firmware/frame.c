#include "frame.h"

#include <stddef.h>
#include <util/crc16.h>

#include "link.h"

#define HEADER_BYTES offsetof(struct frame, payload)
#define CHECK_BYTES 2
#define FIRST_CHECK 0xFFFF

enum status { DONE, REFUSED };

static struct frame frame;
static bool in_frame_mode;
static uint8_t last_sequence;
static uint16_t answer_check;

bool frame_mode_is_on(void) {
  return in_frame_mode;
}

void frame_mode_end(void) {
  in_frame_mode = false;
}

const struct frame *frame_receive(void) {
  if (!link_wait(HEADER_BYTES, LINK_REQUEST_TICKS)) {
    return NULL;
  }
  uint16_t check = link_take((uint8_t *)&frame, HEADER_BYTES, FIRST_CHECK);
  if (frame.length > MAX_PAYLOAD_BYTES ||
      !link_wait(frame.length + CHECK_BYTES, LINK_REQUEST_TICKS)) {
    return NULL;
  }
  check = link_take(frame.payload, frame.length, check);
  bool follows = !in_frame_mode || frame.sequence == (uint8_t)(last_sequence + 1);
  if (link_get_number(CHECK_BYTES) != check || !follows) {
    return NULL;
  }
  in_frame_mode = true;
  last_sequence = frame.sequence;
  return &frame;
}

void frame_put(uint8_t byte) {
  answer_check = _crc_ccitt_update(answer_check, byte);
  link_put(byte);
}

static void begin(enum status status, uint16_t length) {
  link_put(ACK);
  answer_check = FIRST_CHECK;
  frame_put(status);
  frame_put(last_sequence);
  frame_put(length);
  frame_put(length >> 8);
}

void frame_begin_answer(uint16_t length) {
  begin(DONE, length);
}

void frame_end_answer(void) {
  link_put(answer_check);
  link_put(answer_check >> 8);
}

void frame_answer(const void *payload, uint8_t length) {
  frame_begin_answer(length);
  for (uint8_t i = 0; i < length; i++) {
    frame_put(((const uint8_t *)payload)[i]);
  }
  frame_end_answer();
}

void frame_refuse(void) {
  begin(REFUSED, 0);
  frame_end_answer();
}
