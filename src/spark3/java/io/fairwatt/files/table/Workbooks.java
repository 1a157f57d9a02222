package io.fairwatt.files.table;

import com.crealytics.spark.excel.DefaultWorkbookReader;
import com.crealytics.spark.excel.StreamingWorkbookReader;
import java.io.InputStream;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.xssf.usermodel.XSSFWorkbookFactory;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Opens workbooks through Spark Excel's readers. Its DataFrame source is of no use here: it gives
 * either displayed text or numbers, and a sheet has both.
 */
final class Workbooks {
  static {
    // Spark Excel's jar registers the old format alone, and a protected xlsx needs the new one.
    WorkbookFactory.addProvider(new XSSFWorkbookFactory());
  }

  private Workbooks() {}

  static Workbook whole(InputStream in, @Nullable String password) {
    return new DefaultWorkbookReader(
            () -> in, Option.apply(password), Option.empty(), Option.empty())
        .openWorkbook();
  }

  static Workbook streamed(InputStream in, @Nullable String password, int rowsInMemory) {
    return new StreamingWorkbookReader(
            () -> in, Option.apply(password), rowsInMemory, Option.empty(), Option.empty())
        .openWorkbook();
  }
}
