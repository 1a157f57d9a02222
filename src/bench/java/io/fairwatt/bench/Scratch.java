package io.fairwatt.bench;
public class Scratch { public static void main(String[] a) throws Exception {
 if (a[0].equals("m")) { var s=io.fairwatt.cli.SettingsLoader.load(com.typesafe.config.ConfigFactory.empty());
  var mx=java.lang.management.ManagementFactory.getThreadMXBean();
  for(int r=1;r<30;r++) { long t=mx.getCurrentThreadCpuTime(); var f=new io.fairwatt.ingest.prices.PriceFile(new io.fairwatt.ingest.table.TableFiles(new io.fairwatt.lake.FileStore(java.util.Map.of()),io.fairwatt.job.IngestSettings.readOptions(s)),io.fairwatt.job.prices.PriceSettings.of(s),String.format("/tmp/wt/storage-x/daily/2023-06-%02d.csv",r)); while(!f.next().isEmpty()){} System.out.print((mx.getCurrentThreadCpuTime()-t)/408000+" "); }
  return; }
 SyntheticNodes.writeLake(io.fairwatt.testing.Cli.spark(), java.nio.file.Path.of(a[0]), Integer.parseInt(a[1])); System.exit(0);} }
