package reader

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

// fillRows makes rows of a template over a random graph with uneven degrees. In the template:
//
//	<u> <v>   the ends as integers, and <U> <V> as words
//	<cu> <cv> a category of each end
//	<p> <P>   a vertex of another kind, as an integer and as a word
//	<i> <h>   the number and the hash of the row
//	<t> <d>   a time in seconds, and a date, both ascending
//	<k> <w> <f> <n>   a type, a small integer, a fraction and a large integer
func fillRows(template string, rows int) string {
	random := rand.New(rand.NewPCG(uint64(rows), 9))
	vertex := func() int { return 1 + random.IntN(1+random.IntN(rows/3)) }
	var text strings.Builder
	for i := range rows {
		u, v, p := vertex(), vertex(), vertex()
		for v == u {
			v = vertex()
		}
		word := func(prefix string, n int) string { return fmt.Sprint(prefix, string(rune('A'+n%26)), n) }
		text.WriteString(strings.NewReplacer(
			"<u>", fmt.Sprint(u), "<v>", fmt.Sprint(v), "<U>", word("G", u), "<V>", word("G", v),
			"<cu>", word("c", u%3), "<cv>", word("c", v%3), "<p>", fmt.Sprint(p), "<P>", word("D", p),
			"<i>", fmt.Sprint(i+1), "<h>", fmt.Sprintf("0x%x", random.Uint64()), "<t>", fmt.Sprint(1500000000+20*(i/2)),
			"<d>", fmt.Sprintf("2020-%02d-11", 1+12*i/rows), "<k>", []string{"binds", "blocks", "makes"}[random.IntN(3)],
			"<w>", fmt.Sprint(1+random.IntN(5)), "<f>", fmt.Sprintf("%.3f", random.Float64()), "<n>", fmt.Sprint(random.IntN(1e6)),
		).Replace(template) + "\n")
	}
	return text.String()
}

// The layouts are those of published tables. The outcome lists what is acceptable: the
// columns, or "ask".
var layouts = []struct{ header, row, outcome string }{
	// Biology
	{"protein1 protein2 combined_score", "9606.<U> 9606.<V> <n>", "1,2"},
	{"#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\tOrganism ID Interactor A\tOrganism ID Interactor B\tScore",
		"<i>\t<u>\t<v>\t<U>\t<V>\t9606\t9606\t-", "2,3"},
	{"GeneA\tGeneB\tUniprotA\tUniprotB\tpW\tpInt", "<u>\t<v>\t<U>\t<V>\t<f>\t<f>", "1,2"},
	{"", "<U>_HUMAN\t<u>\t<V>_HUMAN\t<v>\t<f>\texperiments:<k>", "1,3 2,4 ask"},
	{"", "<U>\t<V>\t<k>\t<n>", "1,2"},
	{"tf,confidence,target,mor", "<U>,<k>,<V>,1", "1,3"},
	{"tf,target,source", "<U>,<V>,<k>", "1,2 ask"},
	{"source\ttarget\tsource_genesymbol\ttarget_genesymbol\tis_directed", "P<u>\tP<v>\t<U>\t<V>\t1", "1,2"},
	{"1)regulatorId\t2)regulatorName\t3)regulatedId\t4)regulatedName\t5)function", "R<u>\t<U>\tR<v>\t<V>\t+", "1,3 2,4"},
	{"regulatoryGene\ttargetGene\tweight", "<U>\t<V>\t<f>", "1,2"},
	{"relation,display_relation,x_index,x_id,x_type,x_name,y_index,y_id,y_type,y_name", "<k>,<k>,<u>,9<u>,<cu>,<U>,<v>,9<v>,<cv>,<V>", "3,7 4,8 6,10"},
	{"source_type,source_id,target_type,target_id", "<cu>,<U>,<cv>,<V>", "2,4"},
	{"pre_root_id,post_root_id,neuropil,syn_count", "7205759406<u>,7205759406<v>,<k>,<w>", "1,2"},
	{"roi,bodyId_pre,bodyId_post,weight", "<k>,<u>,<v>,<w>", "2,3"},
	{"Neuron 1,Neuron 2,Type,Nbr", "<U>,<V>,<k>,<w>", "1,2"},
	{"geneId\tgeneSymbol\tDSI\tdiseaseId\tdiseaseName\tscore", "<u>\t<U>\t<f>\t<P>\tsick <P>\t<f>", "1,4"},
	{"miRTarBase ID,miRNA,Species,Target Gene,Experiments", "MIRT<i>,miR-<p>,human,<V>,<k>", "2,4 ask"},
	{"# Drug\tGene", "<P>\t<U>", "1,2"},
	{"drug,target,action", "<P>,<U>,<k>", "1,2"},
	{"chr1\tstart1\tend1\tchr2\tstart2\tend2\tcount", "chr<w>\t<u>000\t<u>500\tchr<w>\t<v>000\t<v>500\t<w>", "ask"},
	// Ecology
	{"sourceTaxonId,sourceTaxonName,interactionTypeName,targetTaxonId,targetTaxonName", "T:<u>,<U>,<k>,T:<v>,<V>", "1,4"},
	{"autoID,link.citation,con.taxonomy,con.mass,res.taxonomy,res.mass,foodweb.name", "<i>,<k>,<U>,<f>,<V>,<f>,<k>", "3,5"},
	{"site,date,plant,pollinator,visits", "<k>,<d>,<P>,<U>,<w>", "3,4"},
	{"Site,Flower,Bee,Visits", "<k>,<P>,<U>,<w>", "2,3 ask"},
	{"id,node_from,node_to,network_id", "<i>,<u>,<v>,7", "2,3"},
	{"Obs,Groomer,Groomee,Secs", "<i>,<U>,<V>,<n>", "2,3"},
	// Finance and trade
	{"step,type,amount,nameOrig,oldbalanceOrg,newbalanceOrig,nameDest,oldbalanceDest,newbalanceDest", "1,<k>,<f>,C<n>,<f>,<f>,M<v>,<f>,<f>", "4,7"},
	{"Timestamp,From Bank,Account,To Bank,Account,Amount Paid", "<d>,<w>,<U>,<w>,<V>,<f>", "3,5 ask"},
	{"Txhash,Blockno,UnixTimestamp,From,To,Value_IN(ETH)", "<h>,<i>,<t>,<U>,<V>,<f>", "4,5"},
	{"txId1,txId2", "<u>,<v>", "1,2"},
	{"t,i,j,k,v,q", "2019,<u>,<v>,<n>,<f>,<f>", "2,3"},
	{"year,iso_o,iso_d,flow", "2001,<U>,<V>,<f>", "2,3"},
	{"ccode1,ccode2,year,flow1,flow2", "<u>,<v>,1990,<n>,<n>", "1,2"},
	{"TXN_ID,ACCOUNT_ID,COUNTER_PARTY_ACCOUNT_NUM,CODE,start,end", "<i>0,<u>,<v>,<k>,<w>,<w>", "2,3 ask"},
	{"", "<h>,<t>,<U>,<V>,<n>", "3,4"},
	{"", "<i>,<u>,<v>,<f>", "2,3 ask"},
	// Learning, and social data
	{"user_id,item_id,timestamp,state_label,features", "<u>,<p>,<f>,0,<f>,<f>,<f>,<f>,<f>", "1,2"},
	{"userID\tartistID\tweight", "<u>\t<p>\t<n>", "1,2"},
	{",u,i,ts,label,idx", "<i>,<u>,9<p>,<f>,0,<i>", "2,3"},
	{"timestamp,head,tail,relation_type", "<t>,<u>,<v>,<w>", "2,3"},
	{"# timestamp,user_a,user_b,rssi", "<t>,<u>,<v>,-<w>", "2,3"},
	{"", "<t> <u> <v>", "2,3 ask"},
	{"", "<t>\t<U>\t<V>\t<cu>\t<cv>", "2,3"},
	{"", "<u> <v> <cu> <cv>", "1,2"},
	{"", "<U> <V> <cu> <cv>", "1,2"},
	{"", "<u> <v> <i> 1<i>", "1,2"},
	{"", "1 <u> <v> 1", "2,3 ask"},
	{"", "<u> 1 <v> 1 <f>", "1,3 ask"},
	{"", "1<u>\t<w>\t1<v>", "1,3 ask"},
	{"", "<u>\t<v>\t<w>", "1,2"},
	{"", "<P>,<U>,<w>,<t>", "1,2"},
	{"", "<u>\t<k>\t<v>\t<d>", "1,3"},
	{"", "<P>,<p>,<U>,<u>,<V>,<v>,,0,<k>", "3,5 4,6 ask"},
	{"trip_id,starttime,bikeid,from_station_id,from_station_name,to_station_id,to_station_name", "<i>,<d>,<n>,<u>,<U>,<v>,<V>", "4,6"},
	{"date,home_team,away_team,home_score,away_score,city", "<d>,<U>,<V>,<w>,<w>,<P>", "2,3"},
	{"u,v,key,osmid,length", "<u>,<v>,0,<n>,<f>", "1,2"},
	{"Sender,Subject,Addressee", "<U>,re <h> and <k>,<V>", "1,3"},
	{"name,manager,office", "E<i>,E<u>,<k>", "1,2"},
	{"emp_id,manager_id,dept_id", "<i>,<u>,<w>", "1,2"},
	{"0,1,2", "<U>,<V>,<w>", "1,2"},
	// Tables that hold no edges
	{"id,name,group,size", "<i>,N<i>,<k>,<w>", "ask"},
	{"Id,Label", "<i>,N<i>", "ask"},
	{"gene,ctrl_1,ctrl_2,treated_1,treated_2", "N<i>,<n>,<n>,<n>,<n>", "ask"},
	{"", "<i> <f> <f>", "ask"},
}

func TestLayoutsOfPublishedTables(t *testing.T) {
	chosen := regexp.MustCompile(`^(\d+)(?: \(.*\))? and (\d+)`)
	for _, l := range layouts {
		for _, rows := range []int{40, 160} {
			edges, summary, err := readText(strings.TrimLeft(l.header+"\n", "\n")+fillRows(l.row, rows), Options{})
			got := "ask"
			if err == nil {
				got = "a matrix"
				if m := chosen.FindStringSubmatch(summary.Inputs[0].Columns); m != nil {
					got = m[1] + "," + m[2]
				}
			}
			misadvised := err != nil && strings.Contains(err.Error(), "--skip-bad-lines")
			if !strings.Contains(" "+l.outcome+" ", " "+got+" ") || misadvised || err == nil && len(edges) != rows {
				t.Errorf("%q over %d of %q: got %s with %d edges, want %s; error %v", l.header, rows, l.row, got, len(edges), l.outcome, err)
			}
		}
	}
}
