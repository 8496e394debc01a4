package dev.greyset.bench.benchmarks.peers.programs;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.List;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The JDK's Xerces and Xalan: seeded orders parsed into a DOM, and a report made from it. */
final class XsltProgram {
  private XsltProgram() {}

  /** Returns both documents and the transformer. */
  static List<Object> run(int orders)
      throws IOException, ParserConfigurationException, SAXException, TransformerException {
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
    Document input =
        parsers.newDocumentBuilder().parse(new InputSource(new StringReader(orders(orders))));
    try (InputStream stylesheet = XsltProgram.class.getResourceAsStream("report.xsl")) {
      Transformer transformer =
          TransformerFactory.newDefaultInstance().newTransformer(new StreamSource(stylesheet));
      DOMResult report = new DOMResult();
      transformer.transform(new DOMSource(input), report);
      return List.of(input, transformer, report.getNode());
    }
  }

  private static String orders(int orders) {
    Random random = new Random(1);
    StringBuilder xml = new StringBuilder("<orders>\n");
    for (int order = 0; order < orders; order++) {
      xml.append("<order id='%s' customer='c%s'>\n".formatted(order, random.nextInt(orders / 5)));
      for (int items = 1 + random.nextInt(5); items > 0; items--) {
        xml.append(
            "  <item sku='s%s'><count>%s</count><price>%s</price></item>\n"
                .formatted(random.nextInt(5000), 1 + random.nextInt(9), random.nextInt(10_000)));
      }
      xml.append("</order>\n");
    }
    return xml.append("</orders>").toString();
  }
}
