package flashline.cli.simulation;

import flashline.agent.station.link.Conversation;
import flashline.agent.station.link.Redial;
import flashline.core.protocol.ToStation;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;

/** Stands in for an agent's link thread, around the real conversation and the real redial. */
final class SimulatedUplink {
  private static final Duration REST = Duration.ofMillis(500);

  private final AgentProcess agent;
  private final World world;
  private final Map<URI, CoordinatorMachine> coordinators = new LinkedHashMap<>();
  private final Redial redial;
  private final UUID run;
  private final SimulatedLoop loop;
  private Link link;
  private long dialAtNanos;

  SimulatedUplink(AgentProcess agent, List<CoordinatorMachine> machines) {
    this.agent = agent;
    this.world = agent.world();
    machines.forEach(machine -> coordinators.put(URI.create(machine.name), machine));
    this.redial = new Redial(List.copyOf(coordinators.keySet()), world.dice.split());
    this.run = world.dice.uuid();
    this.loop = SimulatedLoop.start(agent.life(), this::turn);
    agent.panel().news().wakes(loop::wake);
  }

  boolean isLinked() {
    return link != null && link.conversation.isWelcomed();
  }

  private Duration turn() {
    if (link == null && world.time.nanos() >= dialAtNanos) {
      agent
          .machine()
          .dial(coordinators.get(redial.server()))
          .ifPresentOrElse(connection -> link = new Link(connection), this::dialLater);
    }
    if (link != null && !link.converse()) {
      world.note(agent.machine().name, "hangs up");
      link.connection.toCoordinator.close();
      link = null;
      dialLater();
    }
    return REST;
  }

  private void dialLater() {
    dialAtNanos = world.time.nanos() + redial.failed().toNanos();
  }

  private final class Link {
    private final Connection connection;
    private final Conversation conversation;
    private final Queue<ToStation> inbox = new ArrayDeque<>();
    private boolean ended;

    Link(Connection connection) {
      this.connection = connection;
      connection.toStation.listen(agent.life(), this::arrived, this::ended);
      conversation =
          Conversation.open(
              agent.outbox(),
              agent.panel(),
              run,
              connection.toCoordinator::send,
              world.time::nanos);
    }

    private void arrived(ToStation message) {
      inbox.add(message);
      loop.wake();
    }

    private void ended() {
      ended = true;
      loop.wake();
    }

    /** Returns whether the link goes on. */
    boolean converse() {
      while (!inbox.isEmpty() && conversation.refusal().isEmpty()) {
        conversation.receive(inbox.remove());
      }
      conversation.refusal().filter(refusal -> !refusal.tryAgain()).ifPresent(this::giveUp);
      if (ended || conversation.refusal().isPresent() || conversation.isSilent()) {
        return false;
      }
      if (conversation.isWelcomed()) {
        redial.welcomed();
        conversation.speak();
      }
      if (agent.panel().isClosed() && agent.busySockets() == 0 && conversation.isFlushed()) {
        agent.life().soon(agent.life()::end);
      }
      return true;
    }

    private void giveUp(ToStation.Refused refusal) {
      BrokenPromise.unless(
          connection.isGarbled(),
          "%s was refused for good on a sound link: %s",
          agent.machine().name,
          refusal.reason());
      agent.machine().stop();
    }
  }
}
