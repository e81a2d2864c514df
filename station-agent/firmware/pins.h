// Which signal is on which port. The tests run the firmware through the table in docs/hardware.md.
#pragma once

#include <avr/io.h>

#define ADDRESS_LINES 24
#define ADDRESS_LOW PORTF
#define ADDRESS_LOW_DDR DDRF
#define ADDRESS_MIDDLE PORTK
#define ADDRESS_MIDDLE_DDR DDRK
#define ADDRESS_HIGH PORTL
#define ADDRESS_HIGH_DDR DDRL

#define DATA_LOW PORTA
#define DATA_LOW_DDR DDRA
#define DATA_LOW_IN PINA
#define DATA_HIGH PORTC
#define DATA_HIGH_DDR DDRC
#define DATA_HIGH_IN PINC

// Active low. Resistors pull them up to the socket's supply while they float.
#define CONTROL PORTG
#define CONTROL_DDR DDRG
#define WRITE_ENABLE _BV(0)
#define OUTPUT_ENABLE _BV(1)
#define CHIP_ENABLE _BV(2)
#define CHIP_RESET _BV(5)

// Active high. Resistors pull them down while the board restarts.
#define SWITCHES PORTB
#define SWITCHES_DDR DDRB
#define SOCKET_POWER _BV(0)
#define DATA_OUTWARD _BV(1)
#define HIGH_VOLTAGE_SUPPLY _BV(2)
#define HIGH_VOLTAGE_TO_RESET _BV(3)

// An adapter that is wired for x16 ties this pin to ground.
#define STRAP PORTD
#define STRAP_IN PIND
#define X16_STRAP _BV(7)

#define PANEL PORTH
#define PANEL_DDR DDRH
#define PANEL_IN PINH
#define START_BUTTON _BV(3)
#define BUSY_LIGHT _BV(4)
#define PASS_LIGHT _BV(5)
#define REJECT_LIGHT _BV(6)
