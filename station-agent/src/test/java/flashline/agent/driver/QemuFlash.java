package flashline.agent.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.agent.bus.Bus;
import flashline.agent.bus.Socket;
import flashline.core.OutsideProgram;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.SocketCapabilities;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** QEMU's model of an AMD flash chip, driven over qtest: a chip that we did not write. */
final class QemuFlash implements Socket {
  /** The boards that have such a chip. */
  enum Board {
    MUSICPAL(
        "musicpal -audiodev none,id=a -global wm8750.audiodev=a",
        BusWidth.X16,
        0xFE000000L,
        8 << 20),
    ZYNQ("xilinx-zynq-a9", BusWidth.X8, 0xE2000000L, 64 << 20);

    final String machine;
    final BusWidth width;
    final long base;
    final int sizeInBytes;

    Board(String machine, BusWidth width, long base, int sizeInBytes) {
      this.machine = machine;
      this.width = width;
      this.base = base;
      this.sizeInBytes = sizeInBytes;
    }
  }

  private static final int PATIENCE_MILLIS = 60_000;
  private static final int MOST_UNANSWERED = 1000;

  private final Board board;
  private final Process qemu;
  private final BufferedReader answers;
  private final PrintWriter requests;
  private int unanswered;
  private int bypassPrograms;

  QemuFlash(Board board, Path imageFile) throws IOException {
    this.board = board;
    String program = OutsideProgram.require("qemu-system-arm");
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String options =
          "-M %s -display none -nic none -serial none -monitor none -global arm-cpu.start-powered-off=on"
              + " -qtest tcp:127.0.0.1:%d,nodelay=on -qtest-log none";
      List<String> command = new ArrayList<>(List.of(program));
      command.addAll(List.of(options.formatted(board.machine, listener.getLocalPort()).split(" ")));
      command.addAll(List.of("-drive", "if=pflash,format=raw,file=" + imageFile));
      File log = imageFile.resolveSibling("qemu.log").toFile();
      qemu = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log).start();
      try {
        listener.setSoTimeout(PATIENCE_MILLIS);
        var link = listener.accept();
        link.setTcpNoDelay(true);
        link.setSoTimeout(PATIENCE_MILLIS);
        answers = new BufferedReader(new InputStreamReader(link.getInputStream(), UTF_8));
        requests = new PrintWriter(link.getOutputStream(), false, UTF_8);
      } catch (IOException e) {
        qemu.destroyForcibly();
        throw new IOException("QEMU did not connect: " + Files.readString(log.toPath()), e);
      }
    }
  }

  /** How many times A0h came without the unlock before it. */
  int bypassPrograms() {
    return bypassPrograms;
  }

  @Override
  public SocketCapabilities capabilities() {
    return new SocketCapabilities(Set.of(board.width), 26, 3300, false, false, false, true, null);
  }

  @Override
  public Bus powerUp(Part part, BusWidth width) {
    return new QtestBus();
  }

  @Override
  public void close() {
    qemu.destroyForcibly().onExit().join();
    requests.close();
  }

  private void post(String request) {
    requests.print(request + "\n");
    if (++unanswered == MOST_UNANSWERED) {
      lastAnswer();
    }
  }

  private String lastAnswer() {
    requests.flush();
    String answer = "";
    try {
      for (; unanswered > 0; unanswered--) {
        answer = answers.readLine();
        assertThat(answer).startsWith("OK");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return answer.replaceFirst("OK( 0x)?", "");
  }

  private final class QtestBus implements Bus {
    private final String size = board.width == BusWidth.X8 ? "b" : "w";
    private int lastValue;

    @Override
    public void write(int cellAddress, int value) {
      bypassPrograms += value == 0xA0 && lastValue != 0x55 ? 1 : 0;
      lastValue = value;
      post("write%s 0x%x 0x%x".formatted(size, address(cellAddress), value));
    }

    /** QEMU's timers follow the wall clock, and it programs at once, so only long waits matter. */
    @Override
    public void delay(long nanos) {
      if (nanos >= TimeUnit.MILLISECONDS.toNanos(1)) {
        lastAnswer();
        LockSupport.parkNanos(nanos);
      }
    }

    @Override
    public int read(int cellAddress) {
      requests.print("read%s 0x%x\n".formatted(size, address(cellAddress)));
      unanswered++;
      return Integer.parseInt(lastAnswer(), 16);
    }

    @Override
    public void read(int firstCellAddress, byte[] into) {
      requests.print("b64read 0x%x %d\n".formatted(address(firstCellAddress), into.length));
      unanswered++;
      System.arraycopy(Base64.getDecoder().decode(lastAnswer().strip()), 0, into, 0, into.length);
    }

    private long address(int cellAddress) {
      return board.base + (long) cellAddress * board.width.bytesPerCell();
    }

    @Override
    public long nanoTime() {
      return System.nanoTime();
    }

    @Override
    public void close() {
      lastAnswer();
    }
  }
}
