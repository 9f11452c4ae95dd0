<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0"
  xsi:type="TaskPaneApp">
  <Id>0b6f1c1e-73a4-4f0d-9a55-6d2f6a1c9e10</Id>
  <Version>1.0</Version>
  <DisplayName DefaultValue="Probe"/>
  <Requirements><Sets><Set Name="SharedRuntime" MinVersion="1.1"/></Sets></Requirements>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes><Runtime resid="Page" lifetime="long"/></Runtimes>
        <AllFormFactors>
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script><SourceLocation resid="Script"/></Script>
            <Page><SourceLocation resid="Page"/></Page>
            <Metadata><SourceLocation resid="Metadata"/></Metadata>
            <Namespace resid="Namespace"/>
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor><FunctionFile resid="Page"/></DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Urls>
        <bt:Url id="Page" DefaultValue="https://localhost/probe/page.html"/>
        <bt:Url id="Script" DefaultValue="https://localhost/probe/functions.js"/>
        <bt:Url id="Metadata" DefaultValue="https://localhost/probe/functions.json"/>
      </bt:Urls>
      <bt:ShortStrings><bt:String id="Namespace" DefaultValue="PROBE"/></bt:ShortStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
