package io.shoal.streams.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SideNamesTest {
    @ParameterizedTest
    @CsvSource({
        "follower_id,followed_id",
        "payer,payee",
        "user1,user2",
        "src,dst",
        "source,target",
        "FromNodeId,ToNodeId",
        "user_id,friend_id",
        "sender_id,recipient_id",
        "mentor_id,mentee_id",
        "id.orig_h,id.resp_h",
        "sa,da",
        "paper_id,cited_paper_id",
        "post_id,parent_id",
        "user.id,entities.mentions[].id",
        "from_account,to_account"
    })
    void twoRolesOfOneKindOfThingAreNotDifferent(String source, String target) {
        assertThat(SideNames.areDifferentThings(source, target)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "userId,movieId",
        "customer_id,merchant_id",
        "user,item",
        "author_id,paper_id",
        "user.id,repo.id",
        "userid,movieid"
    })
    void twoKindsOfThingAreDifferent(String source, String target) {
        assertThat(SideNames.areDifferentThings(source, target)).isTrue();
        assertThat(SideNames.areDifferentThings(target, source)).isTrue();
    }
}
