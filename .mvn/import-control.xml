<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
    "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!-- Which of Shoal's packages may import which. Each list runs from the top down, and imports only go down.
     The first rule that matches decides, starting at the innermost element. docs/contributing.md has the map. -->
<import-control pkg="io.shoal">
  <allow pkg="io.shoal.model" exact-match="true"/>
  <allow class="io\.shoal\.model\.[A-Z].*" regex="true"/>
  <disallow pkg="io.shoal"/>
  <!-- Only Sinks writes to topics, so that no sink is left without its partitioner. -->
  <disallow class="org.apache.kafka.streams.kstream.Produced"/>
  <disallow class="org.apache.kafka.streams.kstream.Repartitioned"/>
  <allow pkg=".*" regex="true"/>

  <subpackage name="model">
    <file name="CommunityEngine">
      <allow pkg="io\.shoal\.model\.internal\.(engine|changes|graph)" regex="true"/>
    </file>
    <subpackage name="internal">
      <allow pkg="io.shoal.model.internal.graph"/>
      <subpackage name="offline">
        <allow pkg="io.shoal.model.internal.louvain"/>
        <subpackage name="detect">
          <allow pkg="io\.shoal\.model\.internal\.offline\.(detect|quality)" regex="true"/>
          <allow class="io\.shoal\.model\.internal\.engine\.(Bulk|ResolutionTuner|PartitionFit|ScaleSurvey|CommunityInterior)"
                 regex="true"/>
          <allow class="io.shoal.model.internal.changes.Labels"/>
        </subpackage>
      </subpackage>
      <subpackage name="shards">
        <allow pkg="io\.shoal\.model\.internal\.(shards|alerts|state|changes|louvain)" regex="true"/>
        <!-- The rules that both engines follow. -->
        <allow class="io\.shoal\.model\.internal\.engine\.(PublishedGraph.*|BatchTotals|Bulk|ChanceShare|ChangedWeight|HeaviestEdges|MovePenalty)"
               regex="true"/>
        <allow class="io\.shoal\.model\.internal\.engine\.(RepairQueue|RenewedVertices|ResolutionTuner|PartitionFit|ScaleSurvey|CommunityInterior.*)"
               regex="true"/>
      </subpackage>
      <subpackage name="engine">
        <allow pkg="io\.shoal\.model\.internal\.(engine|alerts|state|changes|louvain)" regex="true"/>
      </subpackage>
      <subpackage name="alerts">
        <allow pkg="io\.shoal\.model\.internal\.(alerts|changes)" regex="true"/>
      </subpackage>
      <subpackage name="state">
        <allow pkg="io\.shoal\.model\.internal\.(state|changes)" regex="true"/>
      </subpackage>
      <subpackage name="changes">
        <allow pkg="io.shoal.model.internal.changes"/>
      </subpackage>
    </subpackage>
  </subpackage>

  <subpackage name="streams">
    <file name="ShoalTopology">
      <allow pkg="io\.shoal\.streams\.internal\.(topology|view|metrics|kafka|records|codec)" regex="true" exact-match="true"/>
      <allow class="io.shoal.streams.internal.topology.clients.ShoalClientSupplier"/>
    </file>
    <file name="ShoalException">
      <allow class="io.shoal.streams.internal.Causes"/>
    </file>
    <subpackage name="internal">
      <allow class="io\.shoal\.streams\.(ShoalException|RecordSettings.*)" regex="true"/>
      <allow pkg="io.shoal.streams.internal" exact-match="true"/>
      <allow pkg="io.shoal.streams.internal.text"/>
      <subpackage name="cli">
        <allow pkg="io.shoal.streams.internal"/>
        <allow pkg="io.shoal.model.internal.offline"/>
        <allow class="io.shoal.model.internal.engine.GraphEngine"/>
        <allow class="io.shoal.model.internal.graph.LiveGraph"/>
        <allow class="io.shoal.model.internal.shards.Sharding"/>
      </subpackage>
      <subpackage name="inspect">
        <allow pkg="io\.shoal\.streams\.internal\.(offline\.files|kafka|records|codec)" regex="true"/>
      </subpackage>
      <subpackage name="service">
        <allow pkg="io\.shoal\.streams\.internal\.(service|paging|api|topology|view|metrics|kafka|records|codec)" regex="true"/>
      </subpackage>
      <subpackage name="paging">
        <allow pkg="io\.shoal\.streams\.internal\.(metrics|kafka|codec)" regex="true"/>
      </subpackage>
      <subpackage name="offline">
        <allow pkg="io\.shoal\.streams\.internal\.(offline|records|codec)" regex="true"/>
        <allow pkg="io.shoal.model.internal.offline"/>
        <allow class="io.shoal.model.internal.engine.GraphEngine"/>
      </subpackage>
      <subpackage name="api">
        <allow pkg="io.shoal.streams.internal.view"/>
        <subpackage name="http">
          <allow pkg="io\.shoal\.streams\.internal\.(api|metrics|kafka|codec)" regex="true"/>
        </subpackage>
        <subpackage name="history">
          <allow pkg="io\.shoal\.streams\.internal\.(kafka|codec)" regex="true"/>
        </subpackage>
        <subpackage name="archive">
          <allow pkg="io\.shoal\.streams\.internal\.(api\.(archive|history)|metrics|kafka|codec)" regex="true"/>
          <allow class="io\.shoal\.model\.internal\.state\.Byte(Reader|Writer)" regex="true"/>
        </subpackage>
        <subpackage name="query">
          <allow pkg="io.shoal.streams.internal.api.query"/>
          <allow class="io.shoal.model.internal.engine.CommunityClusters"/>
          <allow class="io.shoal.model.internal.engine.SubCommunities"/>
          <allow class="io\.shoal\.model\.internal\.graph\.(GraphEdges|VertexIndex)" regex="true"/>
        </subpackage>
      </subpackage>
      <subpackage name="topology">
        <allow pkg="io\.shoal\.streams\.internal\.(topology\.flow|view|metrics|kafka|records|codec)" regex="true"/>
        <allow pkg="io.shoal.model.internal.state"/>
        <allow class="io.shoal.model.internal.engine.GraphEngine"/>
        <file name="Sinks">
          <allow pkg="org.apache.kafka.streams.kstream"/>
        </file>
        <subpackage name="clients">
          <allow class="io.shoal.streams.internal.topology.StreamsDefaults"/>
        </subpackage>
        <subpackage name="sharded">
          <allow pkg="io.shoal.streams.internal.topology"/>
          <allow pkg="io.shoal.model.internal.shards"/>
          
          <allow class="io.shoal.model.internal.engine.PublishedGraph"/>
          <allow class="io.shoal.model.internal.graph.GraphEdges"/>
        </subpackage>
      </subpackage>
      <subpackage name="view">
        <allow pkg="io\.shoal\.streams\.internal\.(view|metrics|kafka|codec)" regex="true"/>
        <allow class="io\.shoal\.model\.internal\.engine\.(GraphEngine|PublishedGraph|SubCommunities)" regex="true"/>
        <allow class="io\.shoal\.model\.internal\.changes\.(Communities|Labels)" regex="true"/>
        <allow class="io\.shoal\.model\.internal\.graph\.(GraphEdges|VertexIndex)" regex="true"/>
      </subpackage>
      <subpackage name="metrics">
        <allow class="io\.shoal\.streams\.internal\.records\.(Skip|Misread)" regex="true"/>
      </subpackage>
      <subpackage name="kafka">
        <allow pkg="io\.shoal\.streams\.internal\.(kafka|codec)" regex="true"/>
      </subpackage>
      <subpackage name="records">
        <allow pkg="io\.shoal\.streams\.internal\.(records|codec)" regex="true"/>
      </subpackage>
      <subpackage name="codec">
        <allow pkg="io.shoal.streams.internal.codec"/>
      </subpackage>
    </subpackage>
  </subpackage>
</import-control>
