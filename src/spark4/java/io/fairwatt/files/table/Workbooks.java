package io.fairwatt.files.table;

import com.github.pjfanning.xlsx.StreamingReader;
import java.io.IOException;
import java.io.InputStream;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.jspecify.annotations.Nullable;

/** Opens workbooks with the libraries that Spark Excel wraps in the build for Spark 3.5. */
final class Workbooks {
  private Workbooks() {}

  static Workbook whole(InputStream in, @Nullable String password) throws IOException {
    return WorkbookFactory.create(in, password);
  }

  static Workbook streamed(InputStream in, @Nullable String password, int rowsInMemory) {
    return StreamingReader.builder().password(password).rowCacheSize(rowsInMemory).open(in);
  }
}
