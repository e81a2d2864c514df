package flashline.cli.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.agent.station.outbox.OutboxEntry;
import flashline.core.protocol.Grant;
import flashline.core.protocol.Received;
import flashline.core.protocol.Report;
import flashline.core.serial.Serial;
import flashline.db.job.Grants;
import flashline.db.record.RecordStore;
import flashline.server.schedule.ScheduleStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The simulation must find each of these bugs within the seeds that every build runs. */
class PlantedBugTest {
  private static final int SEEDS = 500;

  /** Returns from a sync at once, and does it later. */
  private static final class HastyJournal<T> extends MemoryJournal<T> {
    HastyJournal(UUID id) {
      super(id);
    }

    @Override
    public void sync() {
      owner().after(Duration.ofMillis(200), super::sync);
    }
  }

  @Test
  void findsAnAcknowledgementBeforeTheSync() {
    assertFound(
        ".* acknowledged report .* before it was on disk.",
        new Equipment() {
          @Override
          MemoryJournal<Received> coordinatorJournal(UUID id) {
            return new HastyJournal<>(id);
          }
        });
  }

  @Test
  void findsAChipThatIsWrittenBeforeTheSync() {
    assertFound(
        "Promise 4: serial .* was written to chip .* and to chip .*",
        new Equipment() {
          @Override
          MemoryJournal<OutboxEntry> stationJournal(UUID id) {
            return new HastyJournal<>(id);
          }
        });
  }

  @Test
  void findsAResultThatIsShownBeforeTheSync() {
    assertFound(
        "Promise 3: chip .* ended as PASS, and is recorded as ABORTED.",
        new Equipment() {
          @Override
          MemoryJournal<OutboxEntry> stationJournal(UUID id) {
            return new HastyJournal<>(id);
          }
        });
  }

  @Test
  void findsAReleasedSerialThatIsIssuedAgain() {
    assertFound(
        "Promise 4: serial .* was written to chip .* and to chip .*",
        new Equipment() {
          @Override
          Desk desk(Tables tables) {
            return new ModelDesk(tables) {
              @Override
              public int release(String station) {
                List<Tables.GrantRow> released = new ArrayList<>(tables.openGrants);
                int cycles = super.release(station);
                released.removeAll(tables.openGrants);
                released.forEach(grant -> freeUnrecordedSerials(tables, grant));
                return cycles;
              }
            };
          }
        });
  }

  private static void freeUnrecordedSerials(Tables tables, Tables.GrantRow grant) {
    grant.serials.stream()
        .map(Serial::text)
        .filter(serial -> tables.cycles.stream().noneMatch(cycle -> serial.equals(cycle.serial())))
        .forEach(serial -> tables.serials.free(grant, serial));
  }

  @Test
  void findsARepeatThatIsRecordedAgain() {
    assertFound(
        "Promise 3: the cycle at .* has two records.",
        new Equipment() {
          @Override
          RecordStore records(Tables tables) {
            return new ModelRecords(tables) {
              @Override
              boolean isNew(Report report, Tables.StationRow station) {
                return true;
              }
            };
          }
        });
  }

  @Test
  void findsGrantsThatAddUpToMoreThanTheQuantity() {
    assertFound(
        "Promise 5: job .* made .* chips for a quantity of .*",
        new Equipment() {
          @Override
          ScheduleStore schedule(Tables tables) {
            return new ModelSchedule(tables) {
              @Override
              int ungranted(Tables.JobRow job) {
                return super.ungranted(job) + 1;
              }
            };
          }
        });
  }

  @Test
  void findsALostGrantThatIsNeverSentAgain() {
    assertFound(
        "The line is not done .*",
        new Equipment() {
          @Override
          ScheduleStore schedule(Tables tables) {
            return new ModelSchedule(tables) {
              @Override
              public Optional<Grant> find(Grants.Key key) {
                return Optional.empty();
              }
            };
          }
        });
  }

  private static void assertFound(String pattern, Equipment faulty) {
    Stream<String> findings =
        LongStream.rangeClosed(1, SEEDS).mapToObj(seed -> findingOf(seed, faulty));
    assertThat(findings.filter(finding -> finding.matches(pattern)).findFirst())
        .as("a finding like: %s", pattern)
        .isPresent();
  }

  private static String findingOf(long seed, Equipment equipment) {
    try {
      Simulation.run(seed, equipment, Trace.NONE);
      return "";
    } catch (BrokenPromise broken) {
      return broken.getMessage();
    }
  }
}
