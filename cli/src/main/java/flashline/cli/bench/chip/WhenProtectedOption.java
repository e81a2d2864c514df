package flashline.cli.bench.chip;

import flashline.cli.options.Flags;
import flashline.core.recipe.ProtectedChipPolicy;
import picocli.CommandLine.Option;

/** The option of the verbs that may meet a protected block. */
final class WhenProtectedOption {
  @Option(
      names = "--when-protected",
      paramLabel = "POLICY",
      description =
          "reject (the default), unprotect or temporary-unprotect. The last two need 12 V.")
  private String policy = ProtectedChipPolicy.REJECT.word();

  ProtectedChipPolicy policy() {
    return Flags.requiredWord("--when-protected", policy, ProtectedChipPolicy.class);
  }
}
