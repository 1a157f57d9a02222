package io.fairwatt.files.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Decodes UTF-16 or UTF-8, and takes bytes that are not UTF-8 as Windows-1252 wherever in the file
 * they come. Another encoding has to be named. Every line end becomes a line feed.
 */
final class TextDecoder extends Reader {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
  private boolean ended;
  private boolean afterReturn;

  TextDecoder(InputStream in, Charset unmarked) throws IOException {
    this.in = in;
    byte[] head = in.readNBytes(4);
    Charset found = charset(Arrays.copyOf(head, 4), head.length);
    boolean marked =
        !found.equals(StandardCharsets.UTF_8)
            || HexFormat.of().formatHex(head).startsWith("efbbbf");
    decoder = (marked ? found : unmarked).newDecoder();
    bytes.put(head).flip();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = 0;
    while (count == 0 && length > 0) {
      CharBuffer out = CharBuffer.wrap(buffer, offset, length);
      decode(out);
      if (out.position() == offset) {
        return -1;
      }
      for (int i = offset; i < out.position(); i++) {
        char c = buffer[i];
        if (c != '\ufeff' && !(afterReturn && c == '\n')) {
          buffer[offset + count++] = c == '\r' ? '\n' : c;
        }
        afterReturn = c == '\r';
      }
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void decode(CharBuffer out) throws IOException {
    while (out.hasRemaining()) {
      var result = decoder.decode(bytes, out, ended);
      if (result.isError() && out.hasRemaining()) {
        out.put(new String(new byte[] {bytes.get()}, WINDOWS));
      } else if (result.isOverflow() || ended) {
        return;
      } else if (result.isUnderflow()) {
        bytes.compact();
        int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = read < 0;
        bytes.position(bytes.position() + Math.max(0, read)).flip();
      }
    }
  }

  private static Charset charset(byte[] head, int length) {
    if ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE)
        || (length == 4 && head[1] == 0 && head[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    boolean bigEndian =
        (head[0] == (byte) 0xFE && head[1] == (byte) 0xFF)
            || (length == 4 && head[0] == 0 && head[2] == 0);
    return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
