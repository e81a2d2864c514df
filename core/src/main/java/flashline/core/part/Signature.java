package flashline.core.part;

import flashline.core.json.HexNumber;

/** A chip's manufacturer code and device code. Neither names a part by itself. */
public record Signature(@HexNumber int manufacturerCode, @HexNumber int deviceCode) {
  @Override
  public String toString() {
    return "%02X/%02X".formatted(manufacturerCode, deviceCode);
  }
}
