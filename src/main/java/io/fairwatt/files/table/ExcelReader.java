package io.fairwatt.files.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;

/** An open workbook. Cells are the stored values, never what a format displays. */
interface ExcelReader extends Closeable {
  /** Stands for a formula that was saved without its result. No parser accepts it. */
  String UNCALCULATED = "(a formula without a saved result)";

  List<String> sheets();

  /** The sheet's rows. Closing them leaves the workbook open. */
  Iterator<TableRow> rows(String sheet) throws IOException;

  boolean isDate1904();
}
