<?xml version="1.0" encoding="UTF-8"?>
<!-- Lists orders by customer. XsltProgram runs it. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/orders">
    <report>
      <xsl:for-each select="order">
        <xsl:sort select="@customer"/>
        <section customer="{@customer}" order="{@id}" total="{sum(item/price)}">
          <xsl:for-each select="item">
            <line sku="{@sku}"><xsl:value-of select="count * price"/></line>
          </xsl:for-each>
        </section>
      </xsl:for-each>
    </report>
  </xsl:template>
</xsl:stylesheet>
